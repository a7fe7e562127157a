import type { FileEntry, OutputFile } from "../../engine/index.ts";
import type { CellEvent, CellRequest, CellResult, Inspection, OutputLimits, PageRequests } from "../../kernel/index.ts";

export type WorkerRole = "driver" | "engine" | "executor";

/** DuckDB's module, among the runtime's files. Beside it are `<role>.js` and the chunks that those load. */
export const ENGINE_FILE = "duckdb.wasm.gz";

/** The language service's worker, and the function table's help. Only a site has them. */
export const LANGUAGE_FILE = "language.js";
export const SQL_FUNCTIONS_FILE = "sql-functions.json";

/** A worker's first message. It calls its host through one port and is called through the other. */
export interface WorkerPorts {
  readonly host: MessagePort;
  readonly service: MessagePort;
}

/** How a worker sees a stop flag: a blob's URL, which is revoked to raise it, or in Node shared memory. */
export type StopToken = string | Int32Array;

/** What any worker may ask of its host. */
export interface WorkerHost {
  readScript(name: string): Promise<string>;
}

export interface EngineHost {
  /** The module itself where threads can share one, else undefined: its bytes then come from `readEngine`. */
  compiledEngine(): Promise<WebAssembly.Module | undefined>;
  /** The download's pieces in order, as they arrive, then undefined. */
  readEngine(piece: number): Promise<Uint8Array<ArrayBuffer> | undefined>;
  memoryMegabytes(): number | undefined;
  engineStarted(): void;
  engineFailed(cause: string): void;
}

export interface FileHost {
  listFiles(path: string): Promise<FileEntry[]>;
  readFile(path: string, reading: number): Promise<Uint8Array | Blob | null>;
  writeFiles(path: string, files: readonly OutputFile[], how: "replace" | "add"): Promise<void>;
}

export interface DriverHost extends FileHost {
  /** Ends the engine worker and starts another, which `engineDied` knows by this id. The first has the id 0. */
  restartEngine(id: number): MessagePort;
  startExecutor(id: number): MessagePort;
  stopExecutor(id: number): void;
  emit(run: number, event: CellEvent): void;
}

export interface Driver extends PageRequests {
  start(engine: MessagePort, executors: number, outputLimits: OutputLimits): void;
  watch(flag: StopToken): void;
  interrupt(nextFlag: StopToken): Promise<void>;
  run(run: number, request: CellRequest, sentAt: number): Promise<CellResult>;
  inspect(submission: number): Promise<Inspection | undefined>;
  readProgressed(reading: number, loaded: number, total: number): void;
  engineDied(id: number, cause: string): void;
  executorDied(id: number, cause: string): void;
}
