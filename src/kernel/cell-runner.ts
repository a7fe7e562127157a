import { Interrupted, unlessStopped } from "../closure/index.ts";
import { Chart, DataFrame } from "../spark/index.ts";
import { note, type Attempt } from "./check/attempts.ts";
import { valueData } from "./display.ts";
import { effectsOf } from "./effects.ts";
import { headline } from "./errors.ts";
import { framesOf, reportFailure } from "./failures.ts";
import type { CellEvent, CellRequest, CellResult } from "./protocol.ts";
import type { Runtime } from "./runtime.ts";
import { frameData } from "./table-data.ts";
import { delay } from "./timers.ts";

/** How long a stopped cell waits for its actions to end. An engine that is still loading cannot end them. */
const GRACE_MS = 250;

interface RunningCell {
  readonly submission: number;
  /** A set, since one failure may reach the kernel by several ways. */
  readonly errors: Set<unknown>;
}

/** Takes one cell at a time from its source to its outputs. */
export class CellRunner {
  readonly #runtime: Runtime;
  #running: RunningCell | undefined;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  async run(request: CellRequest, onEvent: (event: CellEvent) => void, turn: AbortSignal): Promise<CellResult> {
    const { submissions, history, outlet, actions, scope, frames, ship, attempts } = this.#runtime;
    const submission = submissions.begin(request.rules);
    const errors = new Set<unknown>();
    history.set(submission, request);
    const attempt: Attempt = { submission, printed: "" };
    const isJudged = request.exercise !== undefined || request.unseen;
    if (isJudged) attempts.set(request.cellId, attempt);
    const jobs = new Set<string>();
    submissions.supersede(request.cellId);
    frames.beginCell(request.cellId);
    for (const error of actions.takeUnseenErrors()) this.#warnOfStray(error);
    this.#running = { submission, errors };
    try {
      outlet.open(submission, (event) => {
        if (event.type === "output" && isJudged) note(attempt, event.output);
        if (event.type === "job") jobs.add(event.job.label);
        onEvent(event);
      });
      scope.activate();
      const thrown = await unlessStopped(this.#evaluate(request, attempt), turn).then(
        () => [],
        (error: unknown) => [error],
      );
      // Busy code sees a Stop before its message arrives, and the turn lasts until that has.
      const ending = actions.finish().then(() => (this.#runtime.guard.stopping ? new Promise(() => undefined) : 0));
      await unlessStopped(ending, turn).catch(() => undefined);
      const effects = effectsOf(submission, submissions, jobs);
      if (turn.aborted) return { ...(await this.#endStopped(submission, thrown)), effects };
      for (const error of [...actions.takeUnseenErrors(), ...thrown]) errors.add(error);
      for (const error of errors) outlet.show(reportFailure(error, submission, this.#runtime));
      return { submission, failed: errors.size > 0, effects };
    } finally {
      this.#running = undefined;
      outlet.close();
      ship(submission);
    }
  }

  /** Fails the running cell, unless the error comes from a timer or a promise that an earlier cell left behind. */
  reportUncaught(error: unknown): void {
    if (error instanceof Interrupted) return;
    const running = this.#running;
    const startedIn = framesOf(error, this.#runtime).at(-1)?.submission;
    if (running && (startedIn ?? running.submission) === running.submission) running.errors.add(error);
    else this.#warnOfStray(error);
  }

  async #endStopped(submission: number, [thrown]: readonly unknown[]): Promise<CellResult> {
    const { actions, outlet } = this.#runtime;
    await Promise.race([actions.abandon(), delay(GRACE_MS)]);
    await delay();
    const earlier = [...(this.#running?.errors ?? []), ...actions.takeUnseenErrors(), ...(thrown ? [thrown] : [])];
    const errors = new Set(earlier.filter((error) => !(error instanceof Interrupted)));
    errors.add(thrown instanceof Interrupted ? thrown : new Interrupted());
    for (const error of errors) outlet.show(reportFailure(error, submission, this.#runtime));
    return { submission, failed: true, stopped: true };
  }

  async #evaluate({ language, source, unseen }: CellRequest, attempt: Attempt): Promise<void> {
    const { submissions, outlet, actions, frames } = this.#runtime;
    if (source.trim() === "") return;
    if (language === "sql") return this.#runStatements(source, attempt);
    const value: unknown = await (await submissions.run(source)).value;
    if (unseen) return;
    attempt.value = value;
    if (value instanceof DataFrame) {
      const data = await frameData(value);
      if (!isCommandResult(value)) outlet.show({ type: "result", data }, frames.hold(value));
    } else if (value instanceof Chart) {
      await value.show();
    } else if (value !== undefined) {
      const data = valueData(value);
      await actions.finish();
      outlet.show({ type: "result", data });
    }
  }

  /** Shows each statement's rows, and stops at the first that fails. */
  async #runStatements(source: string, attempt: Attempt): Promise<void> {
    const { scope, outlet, frames } = this.#runtime;
    let last: { frame: DataFrame; data: Awaited<ReturnType<typeof frameData>> } | undefined;
    const flush = (type: "display" | "result"): void => {
      if (last) outlet.show({ type, data: last.data }, frames.hold(last.frame));
      last = undefined;
    };
    try {
      for (const frame of scope.statements(source)) {
        flush("display");
        const data = await frameData(frame);
        if (isCommandResult(frame)) continue;
        last = { frame, data };
        attempt.value = frame;
      }
    } finally {
      flush("result");
    }
  }

  #warnOfStray(error: unknown): void {
    if (error instanceof Interrupted) return;
    const [frame] = framesOf(error, this.#runtime);
    const where = frame ? `cell ${frame.submission}, line ${frame.line}` : "an earlier cell";
    this.#runtime.outlet.writeLine("stderr", `Uncaught in ${where}, after that cell had ended: ${headline(error)}`);
  }
}

/** A SQL command such as CREATE VIEW has no columns, and nothing to show. */
function isCommandResult(frame: DataFrame): boolean {
  return frame.columns.length === 0;
}
