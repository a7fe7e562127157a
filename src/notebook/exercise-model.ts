/** What an author wrote. The learner's attempt is the run of cells that carry the exercise's name. */
export interface Exercise {
  readonly name: string;
  readonly starter: readonly CellDraft[];
  readonly hints: readonly string[];
  readonly solution: readonly CellDraft[];
  readonly check: string;
  /** Whether the check also runs after a cell has thrown. */
  readonly judgesErrors: boolean;
  /** Where the parts begin in the Markdown that was just read. Never stored. */
  readonly lines?: Readonly<Record<"starter" | "solution" | "check", number>>;
}

export interface CellDraft {
  readonly type: "typescript" | "sql" | "markdown";
  readonly source: string;
}

export interface Progress {
  /** How many hints are shown. */
  readonly hints?: number;
  readonly solved?: boolean;
}

export const EXERCISE_NAME = /^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u;

/** All that a kernel needs to judge an exercise's cells. */
export interface CheckRequest {
  readonly exercise: string;
  readonly source: string;
  readonly judgesErrors: boolean;
  /** The cells that have code, in order. */
  readonly cellIds: readonly string[];
  readonly rules: "dotnet" | "portable";
  /** The cells as they read, to be run on a fresh kernel. Without them, a kernel judges its own latest runs. */
  readonly replay?: Readonly<Record<"above" | "attempt" | "starter", readonly CellToReplay[]>>;
  /** The cells above the exercise that were replayed, and should not have failed. */
  readonly aboveIds?: readonly string[];
  /** Whether the names of columns must match in case too. */
  readonly exactCase?: boolean;
}

export interface CellToReplay {
  readonly cellId: string;
  readonly language: "typescript" | "sql";
  readonly source: string;
  readonly mayFail: boolean;
}
