import {
  BIGINT,
  depthRefusal,
  type Field,
  fieldOf,
  type Plan,
  planStages,
  type Source,
  type Value,
} from "../plan/index.ts";
import { countRows, decodeColumns } from "./arrow/index.ts";
import type { Database } from "./database.ts";
import { explainFailure } from "./errors.ts";
import type { Evaluator } from "./evaluator.ts";
import { Execution } from "./execution.ts";
import { describeStages } from "./explain.ts";
import type { FileProgress, FileSource } from "./files.ts";
import { readFiles } from "./readers/index.ts";
import { Tables } from "./tables.ts";

export interface EngineOptions {
  readonly database: Database | Promise<Database>;
  readonly files: FileSource;
  readonly progress?: (progress: FileProgress) => void;
  readonly evaluator: Evaluator;
  /** Tells the user, in one line, of something that was decided for them. */
  readonly notify: (text: string) => void;
}

/** Runs plans on DuckDB, with the executors for what SQL cannot compute. */
export class Engine {
  readonly #options: EngineOptions;
  readonly #tables = new Tables();

  constructor(options: EngineOptions) {
    this.#options = options;
  }

  collect(plan: Plan, action: string): Promise<Value[][]> {
    const types = plan.output.map(({ type }) => type);
    return this.#execute(action, async (execution) => {
      const rows: Value[][] = [];
      for await (const batch of execution.batches(planStages(plan))) {
        const count = countRows(batch);
        const columns = types.length === 0 ? [] : decodeColumns(batch, types);
        for (let row = 0; row < count; row++) rows.push(columns.map((column) => column[row] ?? null));
      }
      return rows;
    });
  }

  store(plan: Plan, action: string, onto?: Source): Promise<Source> {
    return this.#execute(action, async (execution, database) => {
      const table = this.#tables.newName();
      const fresh = { fields: plan.output.map(fieldOf), rowCount: 0, paths: [] };
      this.#tables.adopt(fresh, table);
      try {
        await execution.fill(table, planStages(plan));
        const [[added] = []] = decodeColumns(await database.query(`SELECT count(*) FROM ${table}`), [BIGINT]);
        // One statement, so that all the rows arrive or none.
        if (onto) await database.query(`INSERT INTO ${this.#tables.nameOf(onto)} SELECT * FROM ${table}`);
        const base = onto ?? fresh;
        return this.#tables.handOver(base, { ...base, rowCount: base.rowCount + Number(added) });
      } finally {
        this.#tables.discard(fresh);
      }
    });
  }

  discard(source: Source): void {
    this.#tables.discard(source);
  }

  explain(plan: Plan): string {
    return describeStages(planStages(plan));
  }

  async read(request: {
    format: string;
    paths: readonly string[];
    options: Readonly<Record<string, string>>;
    schema?: readonly Field[];
  }): Promise<Source> {
    const { files, notify, progress } = this.#options;
    const table = this.#tables.newName();
    const contents = await readFiles(
      { database: await this.#options.database, files, notify, progress },
      table,
      request,
    );
    const source = { ...contents, paths: request.paths };
    this.#tables.adopt(source, table);
    return source;
  }

  async #execute<T>(action: string, work: (execution: Execution, database: Database) => Promise<T>): Promise<T> {
    const database = await this.#options.database;
    await this.#tables.dropUnreachable(database);
    const job = this.#options.evaluator.startJob(action);
    const execution = new Execution(database, job, this.#tables);
    try {
      return await work(execution, database);
    } catch (error) {
      throw depthRefusal(error) ?? explainFailure(error, execution.origins);
    } finally {
      job.end();
      await execution.dispose();
    }
  }
}
