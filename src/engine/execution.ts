import { fieldOf, nextId, type Source, type Stage } from "../plan/index.ts";
import { type Batch, countRows } from "./arrow/index.ts";
import type { Database, Fetched } from "./database.ts";
import type { Place } from "./errors.ts";
import type { EvaluatorJob } from "./evaluator.ts";
import { Landing } from "./landing.ts";
import type { Tables } from "./tables.ts";
import { stageSql } from "./sql/query.ts";
import { inShortVectors, rowBytesSql, WIDE_ROW_BYTES } from "./sql/wide-rows.ts";
import { possibleWidths, type Widths, widthsOf } from "./sql/widths.ts";
import { createTableSql } from "./storage.ts";

/** Batches start small, so that executors start at once and an early stop wastes little, and double from there. */
const FIRST_BATCH_ROWS = 2048;
const MAX_BATCH_ROWS = 65_536;
/** Held batches do not count against DuckDB's memory limit, so past this they move into tables. */
const MAX_HELD_BYTES = 256 * 2 ** 20;

/** One action's run through its stages. */
export class Execution {
  readonly origins: Place[] = [];
  /** What `current_timestamp` gives. */
  readonly now: Date;
  readonly #tables = new Map<Stage, string>();
  /** The SQL that reads each stage that has run. */
  readonly #results = new Map<Stage, string>();
  /** Of the rows that each stage has given so far. */
  readonly #widths = new Map<Stage, Widths>();
  readonly #landings: Landing[] = [];
  readonly #allowance = { bytes: MAX_HELD_BYTES };
  readonly #database: Database;
  readonly #job: EvaluatorJob;
  readonly #sources: Tables;

  constructor(database: Database, job: EvaluatorJob, sources: Tables, now: Date) {
    this.now = now;
    this.#database = database;
    this.#job = job;
    this.#sources = sources;
  }

  /** The stage's rows. When `lazily`, earlier stages run only as far as these are read. */
  async *batches(stage: Stage, lazily = false): AsyncGenerator<Batch> {
    const rows = this.#query(stage, lazily || stage.enough !== undefined);
    let count = 0;
    for await (const batch of stage.evaluation ? this.#job.evaluate(stage.evaluation, rows) : rows) {
      if (stage.enough !== undefined) count += countRows(batch);
      this.#widths.set(stage, widthsOf(batch, this.#widths.get(stage)));
      yield batch;
      if (stage.enough !== undefined && count >= stage.enough) return;
    }
  }

  /** Stores the stage's rows in a table. */
  async fill(table: string, stage: Stage): Promise<void> {
    if (leavesEngine(stage)) {
      const landing = this.#landing(table, stage);
      await landing.receive(this.batches(stage));
      await landing.store();
    } else {
      await this.#fillInputs(stage);
      await this.#database.query(`CREATE OR REPLACE TABLE ${table} AS ${await this.#sqlOf(stage)}`);
      this.#widths.set(stage, this.#possibleWidths(stage));
    }
  }

  async dispose(): Promise<void> {
    for (const landing of this.#landings) await landing.release();
    for (const [stage, table] of this.#tables) {
      if (this.#sqlOfResult(stage) === table) await this.#database.query(`DROP TABLE IF EXISTS ${table}`);
    }
  }

  async *#query(stage: Stage, lazily: boolean): AsyncGenerator<Batch> {
    const [input] = stage.inputs.values();
    if (!(lazily && stage.pipelined && input)) {
      await this.#fillInputs(stage);
      yield* this.#read(stage, await this.#sqlOf(stage));
      return;
    }
    const [table, sql] = [this.#tableOf(input), await this.#sqlOf(stage)];
    for await (const batch of this.batches(input, true)) {
      await this.#database.query(createTableSql(table, input.output.map(fieldOf)));
      await this.#database.insert(table, batch);
      yield* this.#read(stage, sql);
    }
  }

  async *#read(stage: Stage, sql: string): AsyncGenerator<Batch> {
    const hasWideRows = this.#possibleWidths(stage).reduce((sum, width) => sum + width, 0) > WIDE_ROW_BYTES;
    const query = hasWideRows ? inShortVectors(sql, rowBytesSql(stage.plan.output)) : sql;
    const cursor = await this.#database.open(query, { hasWideRows });
    try {
      let ahead: Promise<Fetched> | undefined;
      for (let rows = FIRST_BATCH_ROWS; ; rows = Math.min(rows * 2, MAX_BATCH_ROWS)) {
        const { batch, isLast } = await (ahead ?? this.#database.fetch(cursor, rows));
        // In a long read the engine works on the next batch meanwhile. Its failure counts only if it is read.
        ahead = rows === MAX_BATCH_ROWS && !isLast && !hasWideRows ? this.#database.fetch(cursor, rows) : undefined;
        ahead?.catch(() => undefined);
        if (countRows(batch) > 0) yield batch;
        if (isLast) return;
      }
    } finally {
      await this.#database.close(cursor);
    }
  }

  async #fillInputs({ inputs }: Stage): Promise<void> {
    for (const input of inputs.values()) {
      if (this.#results.has(input)) continue;
      const table = this.#tableOf(input);
      this.#results.set(input, table);
      if (leavesEngine(input)) this.#results.set(input, await this.#landing(table, input).receive(this.batches(input)));
      else await this.fill(table, input);
    }
  }

  #landing(table: string, { output }: Stage): Landing {
    const landing = new Landing(this.#database, table, output.map(fieldOf), this.#allowance);
    this.#landings.push(landing);
    return landing;
  }

  async #sqlOf(stage: Stage): Promise<string> {
    const sources = new Set<Source>();
    const sql = stageSql(stage, {
      now: this.now,
      origins: this.origins,
      tableOfStage: (input) => this.#sqlOfResult(input),
      tableOfSource: (source) => {
        sources.add(source);
        return this.#sources.nameOf(source);
      },
    });
    for (const source of sources) await this.#sources.load(source, this.#database);
    return sql;
  }

  #possibleWidths(stage: Stage): Widths {
    return possibleWidths(stage, {
      ofSource: (source) => this.#sources.widthsOf(source),
      ofStage: (input) => this.#widths.get(input) ?? [],
    });
  }

  #sqlOfResult(stage: Stage): string {
    return this.#results.get(stage) ?? this.#tableOf(stage);
  }

  #tableOf(stage: Stage): string {
    const table = this.#tables.get(stage) ?? `stage_${nextId()}`;
    this.#tables.set(stage, table);
    return table;
  }
}

function leavesEngine(stage: Stage): boolean {
  return stage.evaluation !== undefined || stage.enough !== undefined;
}
