import { DataFrame } from "../spark/index.ts";
import { frameData, valueData } from "./display.ts";
import { headline } from "./errors.ts";
import { framesOf, reportFailure } from "./failures.ts";
import type { CellEvent, CellRequest, CellResult } from "./protocol.ts";
import type { Runtime } from "./runtime.ts";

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

  async run(request: CellRequest, onEvent: (event: CellEvent) => void): Promise<CellResult> {
    const { submissions, history, outlet, actions, scope, frames, ship } = this.#runtime;
    const submission = submissions.begin(request.rules);
    const errors = new Set<unknown>();
    history.set(submission, request);
    frames.beginCell(request.cellId);
    for (const error of actions.takeUnseenErrors()) this.#warnOfStray(error);
    this.#running = { submission, errors };
    try {
      outlet.open(submission, onEvent);
      scope.activate();
      const thrown = await this.#evaluate(request).then(
        () => [],
        (error: unknown) => [error],
      );
      await actions.finish();
      for (const error of [...actions.takeUnseenErrors(), ...thrown]) errors.add(error);
      for (const error of errors) outlet.show(reportFailure(error, submission, this.#runtime));
      return { submission, failed: errors.size > 0 };
    } finally {
      this.#running = undefined;
      outlet.close();
      ship(submission);
    }
  }

  /** Fails the running cell, unless the error comes from a timer or a promise that an earlier cell left behind. */
  reportUncaught(error: unknown): void {
    const running = this.#running;
    const startedIn = framesOf(error, this.#runtime).at(-1)?.submission;
    if (running && (startedIn ?? running.submission) === running.submission) running.errors.add(error);
    else this.#warnOfStray(error);
  }

  async #evaluate({ language, source }: CellRequest): Promise<void> {
    const { submissions, outlet, actions, frames } = this.#runtime;
    if (source.trim() === "") return;
    if (language === "sql") return this.#runStatements(source);
    const value: unknown = await (await submissions.run(source)).value;
    if (value instanceof DataFrame) {
      const data = await frameData(value);
      if (!isCommandResult(value)) outlet.show({ type: "result", data }, frames.hold(value));
    } else if (value !== undefined) {
      const data = valueData(value);
      await actions.finish();
      outlet.show({ type: "result", data });
    }
  }

  /** Shows each statement's rows, and stops at the first that fails. */
  async #runStatements(source: string): Promise<void> {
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
        if (!isCommandResult(frame)) last = { frame, data };
      }
    } finally {
      flush("result");
    }
  }

  #warnOfStray(error: unknown): void {
    const [frame] = framesOf(error, this.#runtime);
    const where = frame ? `cell ${frame.submission}, line ${frame.line}` : "an earlier cell";
    this.#runtime.outlet.writeLine("stderr", `Uncaught in ${where}, after that cell had ended: ${headline(error)}`);
  }
}

/** A SQL command such as CREATE VIEW has no columns, and nothing to show. */
function isCommandResult(frame: DataFrame): boolean {
  return frame.columns.length === 0;
}
