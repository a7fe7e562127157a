import type { DuckDBBindings } from "@duckdb/duckdb-wasm/blocking";
import { isTrap } from "../crashes.ts";
import type { Fetched } from "../database.ts";
import type { DuckDb } from "./bindings.ts";
import type { CApi, Pointer } from "./c-api.ts";
import type { Connections } from "./connections.ts";
import { MessageReader } from "./ipc.ts";

const MILLISECONDS_BETWEEN_YIELDS = 25;
const STATUS = { success: 0, retry: 256 };
const RESPONSE_DOUBLES = 3;

/** Gives more rows, until it has `rows` of them, or `bytes`, or all that are left. */
export type Read = (rows: number, bytes: number) => Promise<Fetched>;

/** One statement on a connection of its own. It runs in slices, so that the thread hears a cancel. */
export class Statement {
  readonly #bindings: DuckDBBindings;
  readonly #api: CApi;
  readonly #signal: AbortSignal;
  readonly #connections: Connections;
  readonly #connection: Pointer;
  #closed = false;
  #exhausted = false;
  #hasOwnSettings = false;

  constructor({ bindings, api, connections }: DuckDb, signal: AbortSignal) {
    signal.throwIfAborted();
    this.#bindings = bindings;
    this.#api = api;
    this.#signal = signal;
    this.#connections = connections;
    this.#connection = connections.take();
  }

  stopReadingAhead(): void {
    this.#hasOwnSettings = true;
    this.#call(() => this.#bindings.runQuery(this.#connection, "SET streaming_buffer_size = '1B'"));
  }

  /** Runs until the first rows are ready. */
  async start(sql: string, { streaming }: { streaming: boolean }): Promise<Read> {
    let schema = this.#call(() => this.#bindings.startPendingQuery(this.#connection, sql, streaming));
    while (schema === null) {
      await this.#pause();
      schema = this.#call(() => this.#bindings.pollPendingQuery(this.#connection));
    }
    const reader = new MessageReader(schema);
    return (rows, bytes) => this.#read(reader, rows, bytes);
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    if (this.#exhausted && !this.#hasOwnSettings) this.#connections.giveBack(this.#connection);
    else this.#connections.discard(this.#connection);
  }

  async #read(reader: MessageReader, rows: number, bytes: number): Promise<Fetched> {
    this.#checkAlive();
    let lastPause = performance.now();
    while (reader.rows < rows && reader.bytes < bytes && !this.#exhausted) {
      const message = this.#call(() => this.#fetch());
      if (message?.length === 0) this.#exhausted = true;
      else if (message) reader.add(message);
      if (performance.now() - lastPause > MILLISECONDS_BETWEEN_YIELDS) {
        await this.#pause();
        lastPause = performance.now();
      }
    }
    return { batch: reader.take(), isLast: this.#exhausted };
  }

  /** A view of the next message, which is empty after the last. There is none while the query is still at work. */
  #fetch(): Uint8Array | undefined {
    const api = this.#api;
    const [status, address = 0, length = 0] = api.withMemory(8 * RESPONSE_DOUBLES, (response) => {
      api.call.duckdb_web_query_fetch_results(response, this.#connection);
      return [...api.view(Float64Array, response, RESPONSE_DOUBLES)];
    });
    if (status === STATUS.retry) return undefined;
    const bytes = api.view(Uint8Array, address, length);
    if (status !== STATUS.success) throw new Error(new TextDecoder().decode(bytes));
    return bytes;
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
