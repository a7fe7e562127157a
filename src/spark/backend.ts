import type { ChartData } from "../notebook/index.ts";
import type { Payload, Plan, ReadRequest, Source, Value, WriteRequest } from "../plan/index.ts";

/** Runs plans. Nothing in this folder knows which engine is behind it. */
export interface Backend {
  /** The plan's rows, each an array of values. `action` names the call that asked, such as "show". */
  collect(plan: Plan, action: string): Promise<Value[][]>;
  /** Hands the plan's rows over a batch at a time, however many there are. */
  stream(plan: Plan, action: string, take: (rows: Value[][]) => void): Promise<void>;
  /**
   * Keeps the plan's rows, after those of `onto`, which the result then replaces. A failure changes nothing.
   * `subject` names the rows, should they be lost.
   */
  store(plan: Plan, action: string, onto?: Source, subject?: string): Promise<Source>;
  /** Frees rows that `store` kept. */
  discard(source: Source): void;
  /** How the plan would run, as text. */
  explain(plan: Plan): string;
  read(request: ReadRequest): Promise<Source>;
  /** Writes the plan's rows to files. A failure changes nothing. */
  save(plan: Plan, request: WriteRequest): Promise<void>;
}

/** What a session needs from the kernel that it lives in. */
export interface Driver {
  readonly backend: Backend;
  /** Runs `work` after every earlier action. The cell waits for it, and shows its error if nobody else saw it. */
  enqueue<T>(work: () => Promise<T>): Promise<T>;
  /** Writes a line to the running cell's standard output. */
  print(text: string): void;
  /** Shows the chart that this action computes, unless the running cell has shown it already. */
  showChart(compute: () => Promise<ChartData>): Promise<void>;
  /** Serializes a function under the notebook's rules. Without `name`, it is named after its variable. */
  capture(fn: (...args: never[]) => unknown, name?: string): Payload;
  /** Serializes a value for the executors and returns the broadcast's id. */
  broadcast(value: unknown): number;
  /** Frees a broadcast on the executors. After `destroy` it can never be sent again. */
  release(broadcast: number, how: "unpersist" | "destroy"): Promise<void>;
}
