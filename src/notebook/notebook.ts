import type { Exercise, Progress } from "./exercise-model.ts";
import type { OriginalFile } from "./ipynb/original.ts";
import type { Output } from "./output.ts";

export type Rules = "dotnet" | "portable";

export interface Notebook {
  readonly title?: string;
  readonly rules: Rules;
  readonly cells: readonly Cell[];
  readonly exercises?: readonly Exercise[];
  /** The learner's, by the name of the exercise. */
  readonly progress?: Readonly<Record<string, Progress>>;
  /** What other tools stored, kept so that it is written back. */
  readonly metadata: Readonly<Record<string, unknown>>;
  /** The file that it was opened from, if Kindling would have written that another way. */
  readonly original?: OriginalFile;
}

export interface Cell {
  readonly id: string;
  /** A `foreign` cell is raw text or code in another language: it is shown and kept, and never run. */
  readonly type: "typescript" | "sql" | "markdown" | "foreign";
  /** A SQL cell's source has no `%%sql` line. */
  readonly source: string;
  /** Whether an error is expected, so that running all cells goes on past it. */
  readonly raises: boolean;
  /** The name of the exercise that it belongs to. Running all cells goes on past its errors too. */
  readonly exercise?: string;
  readonly outputs: readonly Output[];
  /** The number of the submission that gave the outputs. */
  readonly submission?: number;
  readonly metadata: Readonly<Record<string, unknown>>;
  /** The language of a foreign cell's code. Raw text has none. */
  readonly language?: string;
  /** The cell's other nbformat properties, such as `attachments`, kept so that they are written back. */
  readonly extra?: Readonly<Record<string, unknown>>;
}

export const DEFAULT_RULES: Rules = "dotnet";

export function isRules(value: unknown): value is Rules {
  return value === "dotnet" || value === "portable";
}

/** Whether running all cells goes on past this one's error. */
export function mayFail({ raises, exercise }: Cell): boolean {
  return raises || exercise !== undefined;
}

export function newNotebook(cells: readonly Cell[] = [newCell("typescript")]): Notebook {
  return { rules: DEFAULT_RULES, cells, metadata: {} };
}

export function newCell(type: Cell["type"], source = ""): Cell {
  return { id: newCellId(), type, source, raises: false, outputs: [], metadata: {} };
}

export function newCellId(): string {
  // Not randomUUID, which a page served over plain HTTP lacks.
  return Array.from(crypto.getRandomValues(new Uint8Array(6)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Adds an output, joining it to the last one if both are text of the same stream. */
export function appendOutput(outputs: readonly Output[], output: Output): Output[] {
  const last = outputs.at(-1);
  return output.type === "stream" && last?.type === "stream" && last.name === output.name
    ? outputs.with(-1, { ...last, text: last.text + output.text })
    : [...outputs, output];
}

export type CodeCell = Cell & { readonly type: "typescript" | "sql" };

export function isCode(cell: Cell): cell is CodeCell {
  return cell.type === "typescript" || cell.type === "sql";
}
