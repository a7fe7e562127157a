import type { JobReport } from "../cluster/index.ts";
import type { FileProgress } from "../engine/index.ts";
import type { ChartData, ChartRequest, CheckRequest, Message, Output, Rules, TableData } from "../notebook/index.ts";

export interface CellRequest {
  readonly cellId: string;
  readonly language: "typescript" | "sql";
  readonly source: string;
  readonly rules: Rules;
  /** The exercise whose check will ask what the cell did. */
  readonly exercise?: string;
  /** Nobody will see its outputs, so the rows of its last expression are not computed. */
  readonly unseen?: boolean;
}

export type CellEvent =
  | { readonly type: "started"; readonly submission: number }
  /** A table comes with a handle on its DataFrame. */
  | { readonly type: "output"; readonly output: Output; readonly frame?: number }
  /** Holds until the cell's next job. */
  | { readonly type: "progress"; readonly progress: FileProgress }
  | { readonly type: "job"; readonly job: JobReport };

export interface CellResult {
  /** 0 for a cell that was stopped before it began. */
  readonly submission: number;
  readonly failed: boolean;
  readonly stopped?: boolean;
  readonly effects?: CellEffects;
}

/** How one run of a cell bears on the other cells. */
export interface CellEffects {
  readonly declares: readonly string[];
  /** The names of earlier cells that it mentions. */
  readonly reads: readonly string[];
  /** Those of `reads` that no equal value could stand in for, such as a class or an array. */
  readonly holds: readonly string[];
  /** Those of `reads` that it assigns to, or changes a member of. */
  readonly changes: readonly string[];
  /** Whether it wrote rows to a table or to files. */
  readonly writesRows: boolean;
}

/** How to read a file: what `spark.read` needs to be told. */
export interface FileDescription {
  readonly format: string;
  readonly options: Readonly<Record<string, string | number | boolean>>;
  /** The sheets of a workbook that hold something, besides the one that the options choose. */
  readonly otherSheets?: readonly string[];
}

export interface ColumnOverview {
  readonly name: string;
  readonly type: string;
}

export interface VariableOverview {
  readonly name: string;
  /** Such as `number`, `UDF`, `class`, `DataFrame` or the name of the value's own class. */
  readonly kind: string;
  /** One short line, which may be empty. */
  readonly preview: string;
  readonly submission: number;
  readonly cellId: string;
  /** Of a DataFrame. */
  readonly columns?: readonly ColumnOverview[];
}

export interface TableOverview {
  /** As SQL would name it from the current database. */
  readonly name: string;
  readonly kind: "table" | "view";
  readonly columns: readonly ColumnOverview[];
}

/** What a kernel holds. */
export interface Overview {
  readonly variables: readonly VariableOverview[];
  readonly tables: readonly TableOverview[];
  /** The UDFs that SQL can call. */
  readonly functions: readonly string[];
}

/** Which rows of a table to read. */
export interface PageRequest {
  readonly offset: number;
  readonly sort?: { readonly column: number; readonly descending: boolean };
}

export interface Verdict {
  /** Set if the kernel that was to judge has died, so that the failure says nothing of the cells. */
  readonly isUnfinished?: boolean;
  readonly outcome: "passed" | "failed" | "stopped";
  readonly findings: readonly Finding[];
  /** The check took a column's name for the expected one, although their case differs. */
  readonly ignoredCase?: boolean;
}

/** One thing that is wrong with an attempt. */
export interface Finding {
  readonly text: string;
  /** Absent where the text is the author's own. */
  readonly message?: Message;
  /** The first of the rows that it speaks of. */
  readonly rows?: TableData;
}

/** What the page asks outside any cell. Each waits for the cells before it, prints nothing and is no submission. */
export interface PageRequests {
  /** Calls no getter or method of a variable. */
  overview(): Promise<Overview>;
  check(request: CheckRequest): Promise<Verdict>;
  describeFile(path: string): Promise<FileDescription>;
  previewFile(path: string, description: FileDescription): Promise<TableData>;
  tablePage(frame: number, request: PageRequest): Promise<TableData>;
  countRows(frame: number): Promise<number>;
  chartTable(frame: number, request: ChartRequest): Promise<ChartData>;
  /** Every row of a displayed DataFrame, as the pieces of a CSV file for a spreadsheet. */
  exportTable(frame: number, sort?: PageRequest["sort"]): Promise<Uint8Array[]>;
}

/** A kernel as the page and the command line see it. */
export interface KernelClient extends PageRequests {
  /**
   * Runs a cell after those already asked for. Every event is delivered before the result. An error in the
   * cell is an output; the promise rejects only if the kernel itself cannot start or has died.
   */
  run(request: CellRequest, onEvent: (event: CellEvent) => void): Promise<CellResult>;
  /**
   * Stops the running cell and drops those that wait, keeping variables and tables. Cells may be asked for at once.
   * It resolves when all has stopped, which is never if the code cannot be reached, as inside a regular expression.
   */
  interrupt(): Promise<void>;
  /** The class that a submission became, or undefined if it did not compile or is no longer on record. */
  inspect(submission: number): Promise<Inspection | undefined>;
  /** Ends every worker. Cells that are still running reject. */
  dispose(): Promise<void>;
}

export interface Inspection {
  /** The submission as a decompiler would show it. */
  readonly decompiled: string;
  /** The comments that end lines of `decompiled`, by the index of the line. */
  readonly comments?: readonly { readonly index: number; readonly messages: readonly Message[] }[];
  readonly shipped: boolean;
  /** Its rules held its code back until the cell had ended. */
  readonly shipsAtEnd?: boolean;
  readonly udfs: readonly UdfInspection[];
  readonly broadcasts?: readonly BroadcastInspection[];
}

export interface BroadcastInspection {
  readonly name: string;
  readonly line: number;
  readonly type: string;
  /** The payload's size, or undefined if the value was refused. */
  readonly bytes?: number;
}

export interface UdfInspection {
  readonly name: string;
  readonly line: number;
  readonly target: string;
  readonly taken: readonly { readonly name: string; readonly type: string; readonly used: boolean }[];
  /** The payload's size, or undefined if the UDF was refused. */
  readonly bytes?: number;
}
