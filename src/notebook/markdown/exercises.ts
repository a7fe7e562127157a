import { EXERCISE_NAME, type CellDraft, type Exercise } from "../exercise-model.ts";
import { NotebookError, runnableType } from "../format.ts";
import type { Cell } from "../notebook.ts";
import { wordsOf, type Fence } from "./blocks.ts";

/** A fence that belongs to an exercise. */
export type Part = { readonly line: number; readonly source: string } & (
  | { readonly role: "starter"; readonly name: string }
  | { readonly role: "hint" }
  | { readonly role: "solution" | "start-over"; readonly type: CellDraft["type"] }
  | { readonly role: "check"; readonly raises: boolean }
);

export const EXERCISE_WORD = /^exercise(?:[=:](.*))?$/is;

export function partOf({ info, line, code: source }: Fence): Part | undefined {
  const [language = "", ...words] = wordsOf(info);
  const has = (word: string): boolean => words.some((other) => other.toLowerCase() === word);
  const type = runnableType(language);
  const isText = /^(md|markdown)$/i.test(language);
  const names = [language, ...words].flatMap((word) => EXERCISE_WORD.exec(word)?.slice(1) ?? []);
  const roles = ["hint", "solution", "check", "start-over"].filter(
    (role) => has(role) || language.toLowerCase() === role,
  );
  // In a fence of another language, such as `sh check`, the word means something else.
  const isOurs = names.length > 0 || (roles.length > 0 && (type !== undefined || isText || words.length === 0));
  if (!isOurs || has("static")) return undefined;
  if (names.length + roles.length > 1) {
    throw malformed(line, `a fence is one of exercise=NAME, hint, solution and check, but this one is "${info}".`);
  }
  const [role] = roles;
  if (role === "hint" && isText) return { role, line, source };
  if (role === "solution" && type) return { role, line, source, type };
  if (role === "start-over" && (type ?? isText)) return { role, line, source, type: type ?? "markdown" };
  if (role === "check" && type === "typescript") return { role, line, source, raises: has("raises") };
  const name = (names[0] ?? "").replace(/^"(.*)"$/, "$1");
  if (role === undefined && type && EXERCISE_NAME.test(name)) return { role: "starter", line, source, name };
  throw malformed(line, `got the fence "${info}", expected ${FORMS[role ?? "starter"] ?? ""}.`);
}

const FORMS: Readonly<Record<string, string>> = {
  starter: '"ts exercise=NAME" or "sql exercise=NAME", with a name of letters, digits, - and _',
  hint: '"md hint"',
  solution: '"ts solution" or "sql solution"',
  check: '"ts check"',
  "start-over": '"ts start-over", "sql start-over" or "md start-over"',
};

interface Open {
  readonly name: string;
  readonly line: number;
  /** The index of its first cell. */
  readonly start: number;
  readonly cells: Cell[];
  readonly parts: Part[];
  /** Whether something other than its parts has followed its last starter. */
  isInterrupted: boolean;
}

/** Gathers exercises from a file's cells and parts, which it is given in order. */
export class ExerciseReader {
  readonly #all: Open[] = [];
  readonly #cells: Cell[] = [];

  addCell(cell: Cell): void {
    this.#cells.push(cell);
    const open = this.#all.at(-1);
    if (open) open.isInterrupted = true;
  }

  addStarter(cell: Cell, name: string, line: number): void {
    let open = this.#all.find((other) => other.name === name);
    if (open && (open !== this.#all.at(-1) || open.parts.length > 0)) {
      throw malformed(line, `the exercise on line ${open.line} is already named "${name}". Starters come first.`);
    }
    if (!open) {
      open = { name, line, start: this.#cells.length, cells: [], parts: [], isInterrupted: false };
      this.#all.push(open);
    }
    const between = this.#cells.splice(open.start + open.cells.length);
    if (between.some(({ type }) => type === "typescript" || type === "sql")) {
      throw malformed(line, `a code cell between the starters of "${name}" is not marked exercise=${name}.`);
    }
    const members = [...between, cell].map((member) => ({ ...member, exercise: name }));
    open.cells.push(...members);
    this.#cells.push(...members);
    open.isInterrupted = false;
  }

  addPart(part: Part): void {
    const open = this.#all.at(-1);
    if (!open) throw malformed(part.line, `this ${part.role} follows no starter, a fence marked exercise=NAME.`);
    if (open.isInterrupted) {
      const exercise = `the exercise "${open.name}" on line ${open.line}`;
      throw malformed(part.line, `text or a cell stands between this ${part.role} and ${exercise}.`);
    }
    if (part.source.trim() === "" && part.role !== "start-over") {
      throw malformed(part.line, `this ${part.role} of "${open.name}" is empty.`);
    }
    if (part.role === "check" && open.parts.some(({ role }) => role === "check")) {
      throw malformed(part.line, `the exercise "${open.name}" already has a check.`);
    }
    open.parts.push(part);
  }

  finish(): { cells: Cell[]; exercises: Exercise[] } {
    return { cells: this.#cells, exercises: this.#all.map(toExercise) };
  }
}

function toExercise({ name, line, cells, parts }: Open): Exercise {
  const drafted = parts.filter((part) => "type" in part);
  const solution = drafted.filter((part) => part.role === "solution");
  const original = drafted.filter((part) => part.role === "start-over");
  const starter = original.length > 0 ? original : cells;
  const check = parts.find((part) => part.role === "check");
  if (!solution[0]) throw malformed(line, `the exercise "${name}" has no solution. Add a fence marked "ts solution".`);
  if (!check) throw malformed(line, `the exercise "${name}" has no check. Add a fence marked "ts check".`);
  return {
    name,
    starter: starter.flatMap(({ type, source }) => (type === "foreign" ? [] : { type, source })),
    hints: parts.flatMap(({ role, source }) => (role === "hint" ? source : [])),
    solution: solution.map(({ type, source }) => ({ type, source })),
    check: check.source,
    judgesErrors: check.raises,
    lines: { starter: original[0]?.line ?? line, solution: solution[0].line, check: check.line },
  };
}

function malformed(line: number, cause: string): NotebookError {
  return new NotebookError(`line ${line}: ${cause}`);
}
