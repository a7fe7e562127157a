import { codeNeeded, Refusal, StopGuard, Submissions } from "../closure/index.ts";
import { Cluster, type SpawnExecutor } from "../cluster/index.ts";
import { Engine, type Database, type FileProgress, type FileSource } from "../engine/index.ts";
import type { Payload } from "../plan/index.ts";
import { createScope, type Driver } from "../spark/index.ts";
import { Actions } from "./actions.ts";
import type { Attempt } from "./check/attempts.ts";
import { createConsole } from "./console.ts";
import { createDisplay } from "./display.ts";
import type { Refused } from "./explain/diagnose.ts";
import { withProgress } from "./file-progress.ts";
import { FrameHandles } from "./frame-handles.ts";
import { showNotices } from "./notices.ts";
import { Outlet } from "./outlet.ts";
import type { OutputLimits } from "./output-budget.ts";
import type { CellRequest } from "./protocol.ts";
import { stoppableDatabase, stoppableFiles } from "./stoppable.ts";

export interface KernelOptions {
  readonly database: Database;
  readonly restartDatabase?: () => Promise<Database>;
  readonly files: FileSource;
  readonly spawnExecutor: SpawnExecutor;
  readonly executors: number;
  readonly outputLimits: OutputLimits;
  /** Whether a Stop is on its way. Asked about ten times a second while a cell computes, when no message is heard. */
  readonly shouldStop: () => boolean;
}

/** The parts that cells run on, wired together. */
export interface Runtime {
  readonly guard: StopGuard;
  /** Makes the running query and tasks reject. */
  readonly cancelWork: () => void;
  readonly outlet: Outlet;
  readonly actions: Actions;
  readonly cluster: Cluster;
  readonly engine: Engine;
  readonly frames: FrameHandles;
  readonly scope: ReturnType<typeof createScope>;
  readonly submissions: Submissions;
  readonly history: Map<number, CellRequest>;
  /** By the id of the cell. */
  readonly attempts: Map<string, Attempt>;
  readonly refused: WeakMap<Refusal, Refused>;
  readonly ship: (submission: number) => void;
}

export function createRuntime(options: KernelOptions): Runtime {
  const { restartDatabase, files, spawnExecutor, executors } = options;
  let { database } = options;
  const outlet = new Outlet(options.outputLimits);
  const guard = new StopGuard(() => {
    outlet.flush();
    return options.shouldStop();
  });
  const actions = new Actions(guard);
  const turn = (): AbortSignal => actions.turn;
  /** A stopped action may outlast its cell, and must not write into the next. */
  const live = (): Outlet | undefined => (turn().aborted && turn() !== guard.turn ? undefined : outlet);
  const frames = new FrameHandles();
  const history = new Map<number, CellRequest>();
  const refused = new WeakMap<Refusal, Refused>();
  const cluster = new Cluster({
    spawnExecutor,
    cores: executors,
    onJob: (job) => live()?.send({ type: "job", job }),
    onConsole: ({ stream, text }) => live()?.writeLine(stream, text),
  });

  function ship(submission: number): void {
    const unit = submissions.unit(submission);
    if (unit) cluster.ship(unit);
  }

  function serialize(subject: Refused, name?: string): Payload {
    try {
      const payload =
        subject.kind === "udf" ? submissions.capture(subject.value, name) : submissions.pack(subject.value);
      if (submissions.running.rules === "portable") codeNeeded(payload).forEach(ship);
      return payload;
    } catch (error) {
      if (error instanceof Refusal) refused.set(error, subject);
      throw error;
    }
  }

  const progress = (progress: FileProgress): void => live()?.send({ type: "progress", progress });
  const engine = new Engine({
    database: stoppableDatabase(database, turn),
    restartDatabase:
      restartDatabase && (async (): Promise<Database> => stoppableDatabase((database = await restartDatabase()), turn)),
    files: withProgress(stoppableFiles(files, turn), progress),
    // Readers parse on this thread, where only they can notice a Stop.
    progress(report): void {
      guard.check();
      progress(report);
    },
    evaluator: cluster,
    notify: (text) => live()?.writeLine("stderr", text),
  });
  const { display, showChart } = createDisplay(outlet, actions, frames, () => submissions.running.submission);
  const driver: Driver = {
    showChart,
    backend: engine,
    enqueue: (work) => actions.enqueue(work),
    print: (text) => live()?.writeLine("stdout", text),
    capture: (value, name) => serialize({ kind: "udf", value }, name),
    release: (broadcast, how) => cluster.release(broadcast, how),
    broadcast(value): number {
      const payload = serialize({ kind: "broadcast", value });
      cluster.broadcast(payload);
      return payload.id;
    },
  };
  const scope = createScope(driver);
  const submissions: Submissions = new Submissions({
    guard,
    onForget(submission): void {
      history.delete(submission);
      cluster.forget(submission);
    },
    initial: { spark: scope.spark },
    truthChecks: scope.truthChecks,
    statics: {
      ...scope.statics,
      console: createConsole((stream, text) => outlet.writeLine(stream, text)),
      display,
    },
  });
  function cancelWork(): void {
    cluster.cancel();
    // An engine that has failed has nothing to cancel.
    database.cancel().catch(() => undefined);
  }

  showNotices(
    (text) => live()?.writeLine("stderr", text),
    () => submissions.running.submission,
  );
  cluster.warmUp();
  const attempts = new Map<string, Attempt>();
  return {
    guard,
    cancelWork,
    attempts,
    outlet,
    actions,
    cluster,
    engine,
    frames,
    scope,
    submissions,
    history,
    refused,
    ship,
  };
}
