/** What a cell shows, as plain data that maps onto nbformat's outputs. */
export type Output = StreamOutput | DisplayOutput | ErrorOutput;

export interface StreamOutput {
  readonly type: "stream";
  readonly name: "stdout" | "stderr";
  readonly text: string;
}

export interface DisplayOutput {
  /** A `result` is the cell's last expression. */
  readonly type: "result" | "display";
  /** The value by MIME type. Kindling always includes `text/plain`. */
  readonly data: Readonly<Record<string, unknown>>;
  readonly metadata?: Readonly<Record<string, unknown>>;
}

export interface ErrorOutput {
  readonly type: "error";
  readonly ename: string;
  readonly evalue: string;
  /** The whole error as lines of text, as the command line and Jupyter print it. */
  readonly traceback: readonly string[];
  readonly place?: Place;
  readonly diagnosis?: Diagnosis;
}

/** A position in the text that a submission ran. Lines and columns count from 1. */
export interface Place {
  readonly submission: number;
  readonly cellId: string;
  readonly line: number;
  readonly column: number;
}

/** Why a submission or serialization rule refused something, and the ways to mend it. */
export interface Diagnosis {
  readonly explanation: string;
  /** The sentences of the explanation. */
  readonly messages?: readonly Message[];
  /** From the UDF to the offender. */
  readonly path: readonly PathStep[];
  readonly fixes: readonly Fix[];
}

/** A sentence before it is put into a language: the key of its template, and the values for the gaps. */
export interface Message {
  readonly key: string;
  readonly values: Readonly<Record<string, string | number>>;
}

export interface PathStep {
  readonly label: string;
  /** Absent where the label is only a name. */
  readonly message?: Message;
  readonly place?: Place;
}

export interface Fix {
  readonly kind: "split" | "move" | "block" | "function" | "serializable" | "nonSerialized" | "portable";
  readonly label: string;
  /** The parts of the label. */
  readonly messages?: readonly Message[];
  readonly edits: readonly CellEdit[];
  /** The id of the first cell that must run again. The others follow it, down to the one that failed. */
  readonly rerunFrom?: string;
}

/**
 * Replaces a cell that still reads `before` with one cell for each text in `after`. The first keeps the id.
 * With no texts, the cell is deleted.
 */
export interface CellEdit {
  readonly cellId: string;
  readonly before: string;
  readonly after: readonly string[];
}
