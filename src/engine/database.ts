/** Rows as one self-contained Arrow IPC stream: the schema, then any number of record batches. */
export type Batch = Uint8Array;

/** DuckDB, as the driver sees it through Comlink. Batches are transferred in both directions. */
export interface Database {
  /** Runs a statement to its end. */
  query(sql: string): Promise<Batch>;
  /** Starts a query on a connection of its own, so that other statements can run while it is read. */
  open(sql: string): Promise<number>;
  /** About `rows` more rows, or null after the last. */
  fetch(cursor: number, rows: number): Promise<Batch | null>;
  close(cursor: number): Promise<void>;
  /** Appends to a table that exists, by column position. */
  insert(table: string, batch: Batch): Promise<void>;
  registerFile(name: string, bytes: Uint8Array): Promise<void>;
  dropFile(name: string): Promise<void>;
  /** Makes every running statement reject. */
  cancel(): Promise<void>;
}
