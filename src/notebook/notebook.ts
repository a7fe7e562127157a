import type { Output } from "./output.ts";

export type Rules = "dotnet" | "portable";

export interface Notebook {
  readonly title?: string;
  readonly rules: Rules;
  readonly cells: readonly Cell[];
  /** What other tools stored, kept so that it is written back. */
  readonly metadata: Readonly<Record<string, unknown>>;
}

export interface Cell {
  readonly id: string;
  /** A `foreign` cell is raw text or code in another language: it is shown and kept, and never run. */
  readonly type: "typescript" | "sql" | "markdown" | "foreign";
  /** A SQL cell's source has no `%%sql` line. */
  readonly source: string;
  /** Whether an error is expected, so that running all cells goes on past it. */
  readonly raises: boolean;
  readonly outputs: readonly Output[];
  /** The number of the submission that gave the outputs. */
  readonly submission?: number;
  readonly metadata: Readonly<Record<string, unknown>>;
}
