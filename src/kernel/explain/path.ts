import type { Location, Step } from "../../closure/index.ts";
import type { Message, PathStep } from "../../notebook/index.ts";
import { placeOf, type History } from "../history.ts";
import { inEnglish, message } from "./messages.ts";

const STEPS_AT_EACH_END = 6;

export function pathStep(label: string | Message, location: Location | undefined, history: History): PathStep {
  const place = location && placeOf(history, location);
  const words = typeof label === "string" ? { label } : { label: inEnglish(label), message: label };
  return place ? { ...words, place } : words;
}

/** `landing` gives the place that a link leads to, and `offender` is the type that ends the path. */
export function refusalPath(
  steps: readonly Step[],
  offender: PathStep | undefined,
  landing: (link: Step) => Location | undefined,
  history: History,
): PathStep[] {
  const path = steps.flatMap((step) => {
    const { kind, name, type = "", location } = step;
    if (kind !== "link") return [pathStep(name, location ?? topOf(name), history)];
    const link = message("step.link", { line: location?.line ?? 1, name });
    return [pathStep(link, location, history), pathStep(type, landing(step), history)];
  });
  if (offender) path.push(offender);
  const count = path.length - 2 * STEPS_AT_EACH_END;
  return count > 1
    ? path.toSpliced(STEPS_AT_EACH_END, count, pathStep(message("step.more", { count }), undefined, history))
    : path;
}

/** The start of the submission that a type's name begins with. */
export function topOf(type: string): Location | undefined {
  const submission = /Submission#(\d+)/.exec(type)?.[1];
  return submission === undefined ? undefined : { submission: Number(submission), line: 1, column: 1 };
}
