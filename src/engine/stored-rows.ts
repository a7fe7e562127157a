import { type Field, fieldOf, nextId, type Plan, type Source, sourcesOf, SparkError } from "../plan/index.ts";
import { type Batch, countRows, joinBatches } from "./arrow/index.ts";
import type { Database } from "./database.ts";
import { checksumOf, measureSize } from "./measure.ts";
import { createTableSql } from "./storage.ts";
import type { Tables } from "./tables.ts";

/** The driver keeps a copy of each write to a table, a cache or a checkpoint, as long as its copies stay within this. */
const MAX_COPIED_BYTES = 8 * 2 ** 20;

/** What a write reads: a plan, and the rows that it adds to. */
interface Inputs {
  readonly plan?: Plan;
  readonly onto?: Source;
}

/** A plan, and what `current_timestamp` gave when it ran. */
interface Query {
  readonly plan: Plan;
  readonly now: Date;
}

/** One write, with a copy of its rows, or else with all that it takes to make them again and to check them. */
type Write = {
  /** Later writes have larger ones. */
  readonly id: number;
  readonly onto?: Source;
  /** Names the rows in an error, as in "the table `t`". */
  readonly subject: string;
  /** The size of the copies of this write and of those that it adds to. */
  readonly copiedBytes: number;
} & ({ readonly copy: Batch } | (Query & { readonly checksum: string }));

type Replay = (table: string, query: Query) => Promise<void>;

/** The rows of tables, caches and checkpoints: writes them, and brings them back after the engine has restarted. */
export class StoredRows {
  readonly #tables: Tables;
  readonly #writes = new WeakMap<Source, Write>();
  /** Rows that were dropped, replaced or added to. Only a replay still reads them. */
  readonly #outdated = new WeakSet<Source>();

  constructor(tables: Tables) {
    this.#tables = tables;
  }

  /** Stores the rows that `fill` puts in a table, after those of `onto`. A failure changes nothing. */
  write(
    database: Database,
    { plan, now, onto, subject }: Query & Pick<Write, "onto" | "subject">,
    fill: (table: string) => Promise<void>,
  ): Promise<Source> {
    const fields = plan.output.map(fieldOf);
    return this.#withNewTable(fields, async (table, added) => {
      await fill(table);
      const { rowCount, bytes, widths } = await measureSize(database, table, fields);
      const { copiedBytes = 0 } = (onto && this.#writes.get(onto)) ?? {};
      const record =
        copiedBytes + bytes <= MAX_COPIED_BYTES
          ? { copiedBytes: copiedBytes + bytes, copy: await database.query(`FROM ${table}`) }
          : { copiedBytes, plan, now, checksum: await checksumOf(database, table) };
      const base = onto ?? added;
      const stored = { ...base, rowCount: base.rowCount + rowCount };
      await this.#commit(database, added, onto, stored);
      const earlier = this.#tables.widthsOf(base);
      this.#tables.setWidths(
        stored,
        widths.map((width, i) => Math.max(width, earlier[i] ?? 0)),
      );
      this.#writes.set(stored, { id: nextId(), onto, subject, ...record });
      return stored;
    });
  }

  discard(source: Source): void {
    this.#outdated.add(source);
    this.#tables.discard(source);
  }

  /**
   * Brings back the lost rows that an action reads. The writes that they need are made again in their original order,
   * and outdated rows are dropped after their last reader, so the engine never holds more at once than it did then.
   */
  async restore(database: Database, action: Inputs, replay: Replay): Promise<void> {
    const lost = this.#findLost(action);
    const lastReaders = new Map(lost.flatMap(({ write }) => inputsOf(write).map((input) => [input, write] as const)));
    try {
      for (const { source, write, wanted } of lost) {
        await this.#redo(database, source, write, replay).catch((error: unknown) => {
          throw rowsLost(wanted, write, error);
        });
        for (const input of inputsOf(write)) if (lastReaders.get(input) === write) this.#dropIfOutdated(input);
        await this.#tables.dropUnreachable(database);
      }
    } finally {
      for (const input of lastReaders.keys()) this.#dropIfOutdated(input);
    }
  }

  /** The writes to make again, oldest first. `wanted` is the one that the action reads and that needs this one. */
  #findLost(action: Inputs): { source: Source; write: Write; wanted: Write }[] {
    const lost = new Map<Source, { source: Source; write: Write; wanted: Write }>();
    const addInputs = (reader: Inputs, wanted?: Write): void => {
      for (const source of inputsOf(reader)) {
        const write = this.#writes.get(source);
        if (!write || lost.has(source) || this.#tables.isLoaded(source)) continue;
        lost.set(source, { source, write, wanted: wanted ?? write });
      }
    };
    addInputs(action);
    for (const { write, wanted } of lost.values()) addInputs(write, wanted);
    return [...lost.values()].sort((a, b) => a.write.id - b.write.id);
  }

  #redo(database: Database, source: Source, write: Write, replay: Replay): Promise<void> {
    return this.#withNewTable(source.fields, async (table, added) => {
      if ("copy" in write) {
        await database.query(createTableSql(table, source.fields));
        // An insert takes the batch's buffers.
        if (countRows(write.copy) > 0) await database.insert(table, joinBatches([write.copy]));
      } else {
        await replay(table, write);
        if ((await checksumOf(database, table)) !== write.checksum) {
          throw new Error(
            "Its query now gives other rows, as a UDF that uses chance or the clock would. Make it anew.",
          );
        }
      }
      await this.#commit(database, added, write.onto, source);
    });
  }

  /** Lends `use` a table's name, and the source that stands for it. It is dropped unless it is committed. */
  async #withNewTable<T>(fields: readonly Field[], use: (table: string, added: Source) => Promise<T>): Promise<T> {
    const [table, added] = [this.#tables.newName(), { fields, rowCount: 0, paths: [] }];
    this.#tables.adopt(added, table);
    try {
      return await use(table, added);
    } finally {
      this.#tables.discard(added);
    }
  }

  /** Makes `stored` the rows of `onto` and then those of `added`. */
  async #commit(database: Database, added: Source, onto: Source | undefined, stored: Source): Promise<void> {
    const tables = this.#tables;
    if (onto) {
      // One statement, so that all the rows arrive or none.
      await database.query(`INSERT INTO ${tables.nameOf(onto)} SELECT * FROM ${tables.nameOf(added)}`);
      this.#outdated.add(onto);
    }
    tables.handOver(onto ?? added, stored);
  }

  #dropIfOutdated(source: Source): void {
    if (this.#outdated.has(source)) this.#tables.discard(source);
  }
}

function inputsOf({ plan, onto }: Inputs): Source[] {
  return [...(onto ? [onto] : []), ...(plan ? sourcesOf(plan) : [])];
}

function rowsLost(wanted: Write, failed: Write, error: unknown): SparkError {
  const through = failed.subject === wanted.subject ? "" : ` They came from ${failed.subject}.`;
  const cause = error instanceof Error ? error.message : String(error);
  const message = `The rows of ${wanted.subject} were lost when the engine restarted, and cannot be rebuilt.`;
  return new SparkError("SparkException", `[ROWS_LOST] ${message}${through} ${cause}`);
}
