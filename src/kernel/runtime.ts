import { codeNeeded, Refusal, Submissions } from "../closure/index.ts";
import { Cluster, type SpawnExecutor } from "../cluster/index.ts";
import { Engine, type Database, type FileProgress, type FileSource } from "../engine/index.ts";
import type { Payload } from "../plan/index.ts";
import { createScope, type Driver } from "../spark/index.ts";
import { Actions } from "./actions.ts";
import { createConsole } from "./console.ts";
import { createDisplay } from "./display.ts";
import type { Refused } from "./explain/diagnose.ts";
import { withProgress } from "./file-progress.ts";
import { FrameHandles } from "./frame-handles.ts";
import { Outlet } from "./outlet.ts";
import type { CellRequest } from "./protocol.ts";

export interface KernelOptions {
  readonly database: Database | Promise<Database>;
  readonly restartDatabase?: () => Promise<Database>;
  readonly files: FileSource;
  readonly spawnExecutor: SpawnExecutor;
  readonly executors: number;
}

/** The parts that cells run on, wired together. */
export interface Runtime {
  readonly outlet: Outlet;
  readonly actions: Actions;
  readonly cluster: Cluster;
  readonly engine: Engine;
  readonly frames: FrameHandles;
  readonly scope: ReturnType<typeof createScope>;
  readonly submissions: Submissions;
  readonly history: Map<number, CellRequest>;
  readonly refused: WeakMap<Refusal, Refused>;
  readonly ship: (submission: number) => void;
}

export function createRuntime({ database, restartDatabase, files, spawnExecutor, executors }: KernelOptions): Runtime {
  const outlet = new Outlet();
  const actions = new Actions();
  const frames = new FrameHandles();
  const history = new Map<number, CellRequest>();
  const refused = new WeakMap<Refusal, Refused>();
  const cluster = new Cluster({
    spawnExecutor,
    cores: executors,
    onJob: (job) => outlet.send({ type: "job", job }),
    onConsole: ({ stream, text }) => outlet.writeLine(stream, text),
  });

  function ship(submission: number): void {
    const unit = submissions.unit(submission);
    if (unit && !cluster.isShipped(submission)) cluster.ship(unit);
  }

  function serialize(subject: Refused): Payload {
    try {
      const payload = subject.kind === "udf" ? submissions.capture(subject.value) : submissions.pack(subject.value);
      // Submissions count from 1, so the history's size is the number of the latest.
      if (history.get(history.size)?.rules === "portable") codeNeeded(payload).forEach(ship);
      return payload;
    } catch (error) {
      if (error instanceof Refusal) refused.set(error, subject);
      throw error;
    }
  }

  const progress = (progress: FileProgress): void => outlet.send({ type: "progress", progress });
  const engine = new Engine({
    database,
    restartDatabase,
    files: withProgress(files, progress),
    progress,
    evaluator: cluster,
    notify: (text) => outlet.writeLine("stderr", text),
  });
  const driver: Driver = {
    backend: engine,
    enqueue: (work) => actions.enqueue(work),
    print: (text) => outlet.writeLine("stdout", text),
    capture: (value) => serialize({ kind: "udf", value }),
    release: (broadcast, how) => cluster.release(broadcast, how),
    broadcast(value): number {
      const payload = serialize({ kind: "broadcast", value });
      cluster.broadcast(payload);
      return payload.id;
    },
  };
  const scope = createScope(driver);
  const submissions: Submissions = new Submissions({
    initial: { spark: scope.spark },
    statics: {
      ...scope.statics,
      console: createConsole((stream, text) => outlet.writeLine(stream, text)),
      display: createDisplay(outlet, actions, frames),
    },
  });
  cluster.warmUp();
  return { outlet, actions, cluster, engine, frames, scope, submissions, history, refused, ship };
}
