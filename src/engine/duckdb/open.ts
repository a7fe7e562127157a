import type { DuckDBBindings } from "@duckdb/duckdb-wasm/blocking";
import type { Batch, Database } from "../database.ts";
import { connect, startBindings } from "./bindings.ts";
import { toStream } from "./ipc.ts";
import { Statement } from "./statement.ts";

/** WebAssembly addresses 4 GiB. The rest is for what DuckDB does not count, such as a file that is being read. */
const MEMORY_MEGABYTES = 3000;

/** An empty in-memory database on this thread. Every statement has its own connection, so `TEMP` tables do not last. */
export async function openDatabase(wasm: WebAssembly.Module, memoryMegabytes = MEMORY_MEGABYTES): Promise<Database> {
  return new DuckDatabase(await startBindings(wasm, memoryMegabytes));
}

interface Cursor {
  readonly statement: Statement;
  readonly schema: Uint8Array;
}

class DuckDatabase implements Database {
  readonly #bindings: DuckDBBindings;
  readonly #cursors = new Map<number, Cursor>();
  #nextCursor = 1;
  #cancellation = new AbortController();
  #lastInLine: Promise<unknown> = Promise.resolve();

  constructor(bindings: DuckDBBindings) {
    this.#bindings = bindings;
  }

  query(sql: string): Promise<Batch> {
    const { signal } = this.#cancellation;
    return this.#inOrder(async () => {
      const statement = new Statement(this.#bindings, signal);
      try {
        return toStream(await statement.start(sql, { streaming: false }), await statement.read(Infinity));
      } finally {
        statement.close();
      }
    });
  }

  open(sql: string): Promise<number> {
    const { signal } = this.#cancellation;
    return this.#inOrder(async () => {
      const statement = new Statement(this.#bindings, signal);
      try {
        this.#cursors.set(this.#nextCursor, { statement, schema: await statement.start(sql, { streaming: true }) });
        return this.#nextCursor++;
      } catch (error) {
        statement.close();
        throw error;
      }
    });
  }

  async fetch(cursor: number, rows: number): Promise<Batch | null> {
    const found = this.#cursors.get(cursor);
    if (!found) throw new Error(`Cursor ${cursor} is not open.`);
    const records = await found.statement.read(Math.max(rows, 1));
    return records.length === 0 ? null : toStream(found.schema, records);
  }

  close(cursor: number): Promise<void> {
    this.#cursors.get(cursor)?.statement.close();
    this.#cursors.delete(cursor);
    return Promise.resolve();
  }

  insert(table: string, batch: Batch): Promise<void> {
    return this.#inOrder(() => {
      // A failed insert leaves its half-read stream on the connection, so none is used twice.
      const connection = connect(this.#bindings);
      try {
        this.#bindings.insertArrowFromIPCStream(connection, batch, { name: table, create: false });
      } finally {
        this.#bindings.disconnect(connection);
      }
    });
  }

  registerFile(name: string, bytes: Uint8Array): Promise<void> {
    return this.#inOrder(() => {
      this.#bindings.registerFileBuffer(name, bytes);
    });
  }

  dropFile(name: string): Promise<void> {
    return this.#inOrder(() => {
      this.#bindings.dropFile(name);
    });
  }

  cancel(): Promise<void> {
    this.#cancellation.abort(new Error("The query was cancelled."));
    this.#cancellation = new AbortController();
    return Promise.resolve();
  }

  /** A statement sees the effects of those asked for before it, even of one that is still between slices. */
  #inOrder<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.#lastInLine.then(work);
    this.#lastInLine = result.catch(() => undefined);
    return result;
  }
}
