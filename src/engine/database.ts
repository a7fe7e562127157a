import type { Batch } from "./arrow/index.ts";

/** DuckDB, as the driver sees it through Comlink. Batches are transferred in both directions. */
export interface Database {
  /** Runs a statement to its end. */
  query(sql: string): Promise<Batch>;
  /** Starts a query on a connection of its own, so that other statements can run while it is read. */
  open(sql: string, options?: CursorOptions): Promise<number>;
  /** At least `rows` more rows, unless they reach `MAX_BATCH_BYTES` or the end first. */
  fetch(cursor: number, rows: number): Promise<Fetched>;
  close(cursor: number): Promise<void>;
  /** Appends to a table that exists, by column position. */
  insert(table: string, batch: Batch): Promise<void>;
  /** Adds to the rows that SQL reads as `heldSql(id)`, without storing them. */
  hold(id: number, batch: Batch): Promise<void>;
  release(id: number): Promise<void>;
  registerFile(name: string, bytes: Uint8Array): Promise<void>;
  dropFile(name: string): Promise<void>;
  /** Makes every running statement reject. */
  cancel(): Promise<void>;
}

export interface CursorOptions {
  /** Keeps DuckDB from computing rows ahead. It limits those by their number and not by their size. */
  readonly hasWideRows?: boolean;
}

export interface Fetched {
  readonly batch: Batch;
  readonly isLast: boolean;
}

export const HELD_FUNCTION = "held_rows";

export function heldSql(id: number): string {
  return `${HELD_FUNCTION}(${id})`;
}
