import type { DuckDBBindings } from "@duckdb/duckdb-wasm/blocking";
import { isTrap } from "../crashes.ts";
import { connect } from "./bindings.ts";
import { countRows } from "./ipc.ts";

const MILLISECONDS_BETWEEN_YIELDS = 25;

/** One statement on a connection of its own. It runs in slices, so that the thread hears a cancel. */
export class Statement {
  readonly #bindings: DuckDBBindings;
  readonly #signal: AbortSignal;
  readonly #connection: number;
  #closed = false;
  #exhausted = false;

  constructor(bindings: DuckDBBindings, signal: AbortSignal) {
    signal.throwIfAborted();
    this.#bindings = bindings;
    this.#signal = signal;
    this.#connection = connect(bindings);
  }

  /** Runs until the first rows are ready, and gives the schema message. */
  async start(sql: string, { streaming }: { streaming: boolean }): Promise<Uint8Array> {
    let schema = this.#call(() => this.#bindings.startPendingQuery(this.#connection, sql, streaming));
    while (schema === null) {
      await this.#pause();
      schema = this.#call(() => this.#bindings.pollPendingQuery(this.#connection));
    }
    return schema;
  }

  /** Record batch messages that hold at least `rows` rows, or all that are left. */
  async read(rows: number): Promise<Uint8Array[]> {
    this.#checkAlive();
    const records: Uint8Array[] = [];
    let count = 0;
    let lastPause = performance.now();
    while (count < rows && !this.#exhausted) {
      const record = this.#call(() => this.#bindings.fetchQueryResults(this.#connection));
      if (record?.length === 0) {
        this.#exhausted = true;
      } else if (record) {
        records.push(record);
        count += countRows(record);
      }
      if (performance.now() - lastPause > MILLISECONDS_BETWEEN_YIELDS) {
        await this.#pause();
        lastPause = performance.now();
      }
    }
    return records;
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#bindings.cancelPendingQuery(this.#connection);
    this.#bindings.disconnect(this.#connection);
  }

  /** A trap leaves the connection halfway through its work, where closing it may never return. */
  #call<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      this.#closed ||= isTrap(error);
      throw error;
    }
  }

  async #pause(): Promise<void> {
    await nextTask();
    this.#checkAlive();
  }

  #checkAlive(): void {
    this.#signal.throwIfAborted();
    if (this.#closed) throw new Error("The query was closed while it was being read.");
  }
}

/** Lets waiting messages in. A timer would do, but browsers slow timers down, and most of all in hidden tabs. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
