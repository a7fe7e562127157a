/** Declaration files by absolute path: the standard library and the API of cells. */
export type Typings = Readonly<Record<string, string>>;

/** A TypeScript cell and what it can see. */
export interface CellText {
  readonly source: string;
  /** The sources of the TypeScript cells above it, in order. */
  readonly earlier: readonly string[];
  /** The kernel's variables, which may come from cells that are further down or gone. */
  readonly live: readonly string[];
}

/** Offsets in the cell's source. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface Problem extends Range {
  readonly message: string;
}

export interface Suggestion {
  readonly name: string;
  /** One of TypeScript's `ScriptElementKind`s. */
  readonly kind: string;
  /** Whether it is the user's or Spark's, rather than JavaScript's. */
  readonly isNear: boolean;
}

/** In a string that names columns, which only the kernel knows, or else the names that fit. */
export type Completions =
  | { readonly kind: "columns"; readonly from: number; readonly isSql: boolean }
  | { readonly kind: "names"; readonly from: number; readonly suggestions: readonly Suggestion[] };

export interface Help {
  readonly code: string;
  readonly text: string;
}

/** The call around the cursor. `active` is the parameter that is being written. */
export interface CallHelp {
  readonly before: string;
  readonly active: string;
  readonly after: string;
  readonly text: string;
}

/** Every question brings its whole context, so one service can answer for any number of notebooks. */
export interface LanguageService {
  problems(cell: CellText): Problem[];
  complete(cell: CellText, offset: number): Completions | undefined;
  describe(cell: CellText, offset: number, suggestion: string): Help | undefined;
  hover(cell: CellText, offset: number): (Help & Range) | undefined;
  signature(cell: CellText, offset: number): CallHelp | undefined;
}

/** A row of the function table, for SQL cells. */
export interface SqlFunction extends Help {
  readonly name: string;
}
