import { type Batch, MAX_BATCH_BYTES } from "../arrow/batch.ts";
import { type CursorOptions, type Database, type Fetched, heldSql } from "../database.ts";
import { type DuckDb, startDuckDb } from "./bindings.ts";
import { HeldBatches } from "./held-batches.ts";
import { type Read, Statement } from "./statement.ts";

/** WebAssembly addresses 4 GiB. The rest is for what DuckDB does not count, such as a file that is being read. */
const MEMORY_MEGABYTES = 3000;
/** The driver counts its own ids from 1. */
const INSERT_ID = -1;

/** An empty in-memory database on this thread. A statement may get any connection, so `TEMP` tables are of no use. */
export async function openDatabase(wasm: WebAssembly.Module, memoryMegabytes = MEMORY_MEGABYTES): Promise<Database> {
  return new DuckDatabase(await startDuckDb(wasm, memoryMegabytes));
}

interface Cursor {
  readonly statement: Statement;
  readonly read: Read;
}

class DuckDatabase implements Database {
  readonly #duckDb: DuckDb;
  readonly #held: HeldBatches;
  readonly #cursors = new Map<number, Cursor>();
  #nextCursor = 1;
  #cancellation = new AbortController();
  #lastInLine: Promise<unknown> = Promise.resolve();

  constructor(duckDb: DuckDb) {
    this.#duckDb = duckDb;
    this.#held = duckDb.connections.withCConnection((connection) => new HeldBatches(duckDb.api, connection));
  }

  query(sql: string): Promise<Batch> {
    const { signal } = this.#cancellation;
    return this.#inOrder(async () => {
      const statement = new Statement(this.#duckDb, signal);
      try {
        const read = await statement.start(sql, { streaming: false });
        return (await read(Infinity, Infinity)).batch;
      } finally {
        statement.close();
      }
    });
  }

  open(sql: string, { hasWideRows }: CursorOptions = {}): Promise<number> {
    const { signal } = this.#cancellation;
    return this.#inOrder(async () => {
      const statement = new Statement(this.#duckDb, signal);
      try {
        if (hasWideRows) statement.stopReadingAhead();
        this.#cursors.set(this.#nextCursor, { statement, read: await statement.start(sql, { streaming: true }) });
        return this.#nextCursor++;
      } catch (error) {
        statement.close();
        throw error;
      }
    });
  }

  async fetch(cursor: number, rows: number): Promise<Fetched> {
    const found = this.#cursors.get(cursor);
    if (!found) throw new Error(`Cursor ${cursor} is not open.`);
    return found.read(rows, MAX_BATCH_BYTES);
  }

  close(cursor: number): Promise<void> {
    this.#cursors.get(cursor)?.statement.close();
    this.#cursors.delete(cursor);
    return Promise.resolve();
  }

  insert(table: string, batch: Batch): Promise<void> {
    return this.#inOrder(() => {
      this.#held.add(INSERT_ID, batch);
      try {
        this.#duckDb.connections.run(`INSERT INTO ${table} FROM ${heldSql(INSERT_ID)}`);
      } finally {
        this.#held.release(INSERT_ID);
      }
    });
  }

  hold(id: number, batch: Batch): Promise<void> {
    return this.#inOrder(() => this.#held.add(id, batch));
  }

  release(id: number): Promise<void> {
    return this.#inOrder(() => this.#held.release(id));
  }

  registerFile(name: string, bytes: Uint8Array): Promise<void> {
    return this.#inOrder(() => {
      this.#duckDb.bindings.registerFileBuffer(name, bytes);
    });
  }

  dropFile(name: string): Promise<void> {
    return this.#inOrder(() => {
      this.#duckDb.bindings.dropFile(name);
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
