import { nextId, type Source } from "../plan/index.ts";
import { encodeColumns } from "./arrow/index.ts";
import type { Database } from "./database.ts";
import { type Widths, widthsOf } from "./sql/widths.ts";
import { createTableSql } from "./storage.ts";

/** Creates `table` with a source's rows, after they were lost. Stored rows have none: see `StoredRows`. */
type Recipe = (database: Database, table: string) => Promise<void>;

/** The table that holds each source's rows, for as long as a DataFrame refers to the source. */
export class Tables {
  readonly #names = new WeakMap<Source, string>();
  readonly #recipes = new WeakMap<Source, Recipe>();
  readonly #widths = new WeakMap<Source, Widths>();
  #loaded = new WeakSet<Source>();
  readonly #unreachable: string[] = [];
  readonly #collector = new FinalizationRegistry<string>((table) => this.#unreachable.push(table));

  newName(): string {
    return `source_${nextId()}`;
  }

  nameOf(source: Source): string {
    return this.#names.get(source) ?? this.#register(source, this.newName());
  }

  /** Records that `table` already holds the source's rows. */
  adopt(source: Source, table: string): void {
    this.#register(source, table);
    this.#loaded.add(source);
  }

  isLoaded(source: Source): boolean {
    return this.#loaded.has(source);
  }

  widthsOf(source: Source): Widths {
    return this.#widths.get(source) ?? [];
  }

  setWidths(source: Source, widths: Widths): void {
    this.#widths.set(source, widths);
  }

  setRecipe(source: Source, recipe: Recipe): void {
    this.#recipes.set(source, recipe);
  }

  /** The database is new, so each source is loaded again when it is next needed. */
  loseAll(): void {
    this.#loaded = new WeakSet();
  }

  /** Gives the table of `from` to `to`. */
  handOver(from: Source, to: Source): void {
    this.adopt(to, this.nameOf(from));
    this.#forget(from);
  }

  /** Drops the source's table before the next action. */
  discard(source: Source): void {
    const table = this.#names.get(source);
    if (table) this.#unreachable.push(table);
    this.#forget(source);
  }

  async load(source: Source, database: Database): Promise<void> {
    if (this.#loaded.has(source)) return;
    const { fields, rowCount, columns = [] } = source;
    const table = this.nameOf(source);
    const recipe = this.#recipes.get(source);
    if (recipe) {
      // An earlier attempt may have left some rows.
      await database.query(`DROP TABLE IF EXISTS ${table}`);
      await recipe(database, table);
    } else if (fields.length === 0) {
      await database.query(`CREATE OR REPLACE TABLE ${table} AS SELECT NULL::INTEGER AS c0 FROM range(${rowCount})`);
    } else if (!source.columns && rowCount > 0) {
      throw new Error("A query reads stored rows that have been dropped.");
    } else {
      await database.query(createTableSql(table, fields));
      if (rowCount > 0) {
        const types = fields.map(({ type }) => type);
        const batch = encodeColumns(columns, types);
        this.setWidths(source, widthsOf(batch));
        await database.insert(table, batch);
      }
    }
    this.#loaded.add(source);
  }

  async dropUnreachable(database: Database): Promise<void> {
    for (const table of this.#unreachable.splice(0)) await database.query(`DROP TABLE IF EXISTS ${table}`);
  }

  #register(source: Source, table: string): string {
    this.#names.set(source, table);
    this.#collector.register(source, table, source);
    return table;
  }

  #forget(source: Source): void {
    this.#names.delete(source);
    this.#loaded.delete(source);
    this.#collector.unregister(source);
  }
}
