import { EXERCISE_NAME, type CellDraft, type Exercise, type Progress } from "../exercise-model.ts";
import { asJson, compact, NotebookError, type Json } from "../format.ts";
import type { Notebook } from "../notebook.ts";
import { isCount } from "../table.ts";

type Stored = Pick<Notebook, "exercises" | "progress">;

/** The entries of `metadata.kindling` that hold a notebook's exercises. */
export function writeExercises({ exercises, progress }: Stored): Json {
  return { exercises: exercises?.map((exercise) => compact({ ...exercise, lines: undefined })), progress };
}

export function readExercises({ exercises = [], progress }: Json): Stored {
  if (!Array.isArray(exercises)) throw new NotebookError("metadata.kindling.exercises is not a list.");
  const read = exercises.map((exercise, index) => readExercise(asJson(exercise), index));
  const twice = read.find(({ name }, index) => read.findIndex((other) => other.name === name) < index);
  if (twice) throw new NotebookError(`metadata.kindling.exercises has two exercises named "${twice.name}".`);
  const entries = Object.entries(asJson(progress)).map(([name, entry]) => [name, readProgress(asJson(entry))] as const);
  return compact({ exercises: read, progress: Object.fromEntries(entries) });
}

function readExercise({ name, starter, hints = [], solution, check, judgesErrors }: Json, index: number): Exercise {
  const lacks = (what: string): NotebookError =>
    new NotebookError(`exercise ${index + 1} of metadata.kindling.exercises has no valid "${what}".`);
  if (typeof name !== "string" || !EXERCISE_NAME.test(name)) throw lacks("name");
  if (!areDrafts(starter)) throw lacks("starter");
  if (!Array.isArray(hints) || !hints.every((hint) => typeof hint === "string")) throw lacks("hints");
  if (!areDrafts(solution)) throw lacks("solution");
  if (typeof check !== "string" || check.trim() === "") throw lacks("check");
  return { name, starter, hints, solution, check, judgesErrors: judgesErrors === true };
}

function areDrafts(value: unknown): value is CellDraft[] {
  const isDraft = ({ type, source }: Json): boolean =>
    typeof source === "string" && (type === "typescript" || type === "sql" || type === "markdown");
  return Array.isArray(value) && value.length > 0 && value.map(asJson).every(isDraft);
}

function readProgress({ hints, solved }: Json): Progress {
  return { ...(isCount(hints) && { hints }), ...(typeof solved === "boolean" && { solved }) };
}
