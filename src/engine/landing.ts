import { type Field, MAX_SMALL_ROWS, nextId } from "../plan/index.ts";
import { type Batch, countBytes, countRows } from "./arrow/index.ts";
import { type Database, heldSql } from "./database.ts";
import { createTableSql } from "./storage.ts";

/** How many more bytes the landings of one action may hold. */
export interface Allowance {
  bytes: number;
}

/** Where rows from outside the engine arrive. They are held as they come, and copied to `table` only if need be. */
export class Landing {
  readonly #id = nextId();
  readonly #database: Database;
  readonly #table: string;
  readonly #fields: readonly Field[];
  readonly #allowance: Allowance;
  #held = { rows: 0, bytes: 0 };
  #hasTable = false;

  constructor(database: Database, table: string, fields: readonly Field[], allowance: Allowance) {
    this.#database = database;
    this.#table = table;
    this.#fields = fields;
    this.#allowance = allowance;
  }

  /** Takes all the batches, and gives the SQL that reads them. */
  async receive(batches: AsyncIterable<Batch>): Promise<string> {
    for await (const batch of batches) {
      const bytes = countBytes(batch);
      this.#held = { rows: this.#held.rows + countRows(batch), bytes: this.#held.bytes + bytes };
      this.#allowance.bytes -= bytes;
      await this.#database.hold(this.#id, batch);
      if (this.#allowance.bytes < 0) await this.store();
    }
    // DuckDB's order of groups depends on a table's statistics, and on small inputs a UDF must not change it.
    if (!this.#hasTable && this.#held.rows > MAX_SMALL_ROWS) return heldSql(this.#id);
    await this.store();
    return this.#table;
  }

  /** Moves what is held into the table. */
  async store(): Promise<void> {
    if (!this.#hasTable) await this.#database.query(createTableSql(this.#table, this.#fields));
    this.#hasTable = true;
    if (this.#held.rows > 0) await this.#database.query(`INSERT INTO ${this.#table} FROM ${heldSql(this.#id)}`);
    await this.release();
  }

  async release(): Promise<void> {
    if (this.#held.rows > 0) await this.#database.release(this.#id);
    this.#allowance.bytes += this.#held.bytes;
    this.#held = { rows: 0, bytes: 0 };
  }
}
