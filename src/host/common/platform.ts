import type { OutputLimits } from "../../kernel/index.ts";
import type { EngineHost, StopToken, WorkerHost, WorkerPorts, WorkerRole } from "./protocol.ts";

/** All that differs between a browser and Node. */
export interface Platform extends WorkerHost, Pick<EngineHost, "compiledEngine" | "readEngine"> {
  readonly outputLimits: OutputLimits;
  startWorker(launch: WorkerLaunch): RunningWorker;
  createStopFlag(): Promise<StopFlag>;
  /** Ends every worker. */
  dispose(): Promise<void>;
}

export interface StopFlag {
  readonly token: StopToken;
  raise(): void;
}

export interface WorkerLaunch {
  readonly role: WorkerRole;
  readonly name: string;
  readonly script: string;
  readonly ports: WorkerPorts;
  /** Called if the worker cannot start, or ends without being told to. */
  readonly onDeath: (cause: string) => void;
}

export interface RunningWorker {
  terminate(): void;
}

/** `loaded` and `total` are bytes of the engine's download. */
export type KernelStatus =
  | { readonly state: "loading"; readonly loaded: number; readonly total: number }
  | { readonly state: "ready" }
  | { readonly state: "failed"; readonly cause: string };
