import { Refusal, type Frame } from "../closure/index.ts";
import { parseCell, rangeOf, walk } from "../compiler/index.ts";
import type { Diagnosis, ErrorOutput } from "../notebook/index.ts";
import { errorOutput } from "./errors.ts";
import { diagnose, type Failure } from "./explain/diagnose.ts";
import { positionAt } from "./positions.ts";
import type { Runtime } from "./runtime.ts";

/** The output for whatever made a submission fail. */
export function reportFailure(error: unknown, submission: number, runtime: Runtime): ErrorOutput {
  const { history, submissions, actions, refused } = runtime;
  const cell = submissions.describe(submission);
  let frames = framesOf(error, runtime);
  // An action that no code of the user's called is the display of the cell's last expression.
  const displayed = frames.length === 0 && actions.callSite(error) !== undefined;
  if (displayed || history.get(submission)?.language === "sql") {
    const { line = 1, column = 1 } = cell?.statements.at(-1)?.span ?? {};
    frames = [{ submission, line, column }];
  } else if (cell && !(error instanceof Error)) {
    frames = onlyThrow(submission, cell.source);
  }
  const call = frames.findLast((frame) => frame.submission === submission);
  const subject = error instanceof Refusal ? refused.get(error) : undefined;
  return errorOutput(
    error,
    frames,
    history,
    call && tryToDiagnose({ error, call, displayed, refused: subject }, runtime),
  );
}

/** The user's calls that led to an error, innermost first. An action's error belongs to the call that started it. */
export function framesOf(error: unknown, { submissions, actions }: Runtime): readonly Frame[] {
  const frames = submissions.frames(actions.callSite(error) ?? error);
  // A syntax error has a place, but no stack.
  const location = frames.length === 0 ? submissions.locate(error) : undefined;
  return location ? [location] : frames;
}

/** A thrown string has no stack, but a cell with one `throw` of anything but a new error leaves little doubt. */
function onlyThrow(submission: number, source: string): Frame[] {
  const frames: Frame[] = [];
  walk(parseCell(source).program, (node) => {
    if (node.type !== "ThrowStatement" || node.argument.type === "NewExpression") return;
    frames.push({ submission, ...positionAt(source, rangeOf(node)[0]) });
  });
  return frames.length === 1 ? frames : [];
}

function tryToDiagnose(failure: Failure, { submissions, history }: Runtime): Diagnosis | undefined {
  try {
    return diagnose(failure, submissions, history);
  } catch {
    // A diagnosis looks into the user's values, where a proxy may throw. The error itself must still be shown.
    return undefined;
  }
}
