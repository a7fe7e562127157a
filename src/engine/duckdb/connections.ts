import type { DuckDBBindings } from "@duckdb/duckdb-wasm/blocking";
import type { Pointer } from "./c-api.ts";

/** Where a connection of DuckDB-Wasm holds that of the C API. It may change with the package, whose version is pinned. */
const C_CONNECTION_OFFSET = 8;
/** A buffer that stays in the processor's cache halves the cost of reading a stream. */
const SMALL_BUFFER = "SET streaming_buffer_size = '128KB'";

/** A connection runs one statement at a time. Opening one costs as much as a small query, so they are used again. */
export class Connections {
  readonly #bindings: DuckDBBindings;
  readonly #idle: Pointer[] = [];

  constructor(bindings: DuckDBBindings) {
    this.#bindings = bindings;
  }

  take(): Pointer {
    return this.#idle.pop() ?? this.#open();
  }

  /** Only for one whose statement has run to its end. */
  giveBack(connection: Pointer): void {
    this.#idle.push(connection);
  }

  /** Ends a connection, and any statement that it is in. */
  discard(connection: Pointer): void {
    // A cancelled statement keeps its transaction until the next one starts, and with it every table that is dropped later.
    if (this.#bindings.cancelPendingQuery(connection)) this.#bindings.runQuery(connection, "SELECT 1");
    this.#bindings.disconnect(connection);
  }

  /** Runs statements without a pause. */
  run(sql: string): void {
    const connection = this.take();
    try {
      this.#bindings.runQuery(connection, sql);
    } finally {
      this.giveBack(connection);
    }
  }

  /** Lends `use` a connection as the C API knows it. */
  withCConnection<T>(use: (connection: Pointer) => T): T {
    const connection = this.take();
    const result = use(connection + C_CONNECTION_OFFSET);
    this.giveBack(connection);
    return result;
  }

  #open(): Pointer {
    const connection = this.#bindings.connect().useUnsafe((_bindings, opened) => opened);
    this.#bindings.runQuery(connection, SMALL_BUFFER);
    return connection;
  }
}
