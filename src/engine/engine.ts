import {
  depthRefusal,
  fieldOf,
  type Plan,
  planStages,
  type ReadRequest,
  type Source,
  type Value,
  type WriteRequest,
} from "../plan/index.ts";
import { type Batch, countBytes, countRows, decodeColumns } from "./arrow/index.ts";
import { watch, type Watched } from "./crashes.ts";
import type { Database } from "./database.ts";
import { explainFailure } from "./errors.ts";
import type { Evaluator } from "./evaluator.ts";
import { Execution } from "./execution.ts";
import { describeStages } from "./explain.ts";
import { FileRecord } from "./file-record.ts";
import type { FileProgress, FileSource } from "./files.ts";
import { contentsOf, replay, type Step } from "./history.ts";
import { describeFile, readFiles } from "./readers/index.ts";
import { checkResultSize } from "./result-size.ts";
import { Tables } from "./tables.ts";
import { writeFiles } from "./writers/index.ts";

export interface EngineOptions {
  readonly database: Database | Promise<Database>;
  /** Ends the database, which has crashed, and gives an empty one. */
  readonly restartDatabase?: () => Promise<Database>;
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
  readonly #histories = new WeakMap<Source, Step>();
  #watched: Promise<Watched>;

  constructor(options: EngineOptions) {
    this.#options = options;
    this.#watched = Promise.resolve(options.database).then(watch);
  }

  collect(plan: Plan, action: string): Promise<Value[][]> {
    return this.#execute(action, async (execution) => {
      const rows: Value[][] = [];
      let bytes = 0;
      for await (const batch of execution.batches(planStages(plan))) {
        checkResultSize(action, rows.length + countRows(batch), (bytes += countBytes(batch)));
        for (const row of rowsOf(batch, plan)) rows.push(row);
      }
      return rows;
    });
  }

  stream(plan: Plan, action: string, take: (rows: Value[][]) => void): Promise<void> {
    return this.#execute(action, async (execution) => {
      for await (const batch of execution.batches(planStages(plan))) take(rowsOf(batch, plan));
    });
  }

  /** `subject` names the rows, should they be lost in a crash. */
  store(plan: Plan, action: string, onto?: Source, subject = "a stored DataFrame"): Promise<Source> {
    return this.#execute(action, async (execution, database) => {
      const table = this.#tables.newName();
      const fresh = { fields: plan.output.map(fieldOf), rowCount: 0, paths: [] };
      this.#tables.adopt(fresh, table);
      try {
        if (onto) await this.#tables.load(onto, database);
        await execution.fill(table, planStages(plan));
        const contents = await contentsOf(database, table);
        // One statement, so that all the rows arrive or none.
        if (onto) await database.query(`INSERT INTO ${this.#tables.nameOf(onto)} SELECT * FROM ${table}`);
        const base = onto ?? fresh;
        const stored = this.#tables.handOver(base, { ...base, rowCount: base.rowCount + contents.rowCount });
        this.#remember(stored, subject, { plan, now: execution.now, contents, earlier: this.#histories.get(base) });
        return stored;
      } finally {
        this.#tables.discard(fresh);
      }
    });
  }

  save(plan: Plan, request: WriteRequest): Promise<void> {
    const { files, notify } = this.#options;
    return this.#execute("save", (execution) =>
      writeFiles({ files, notify, batches: (rows) => execution.batches(planStages(rows)) }, plan, request),
    );
  }

  discard(source: Source): void {
    this.#tables.discard(source);
  }

  /** What the readers detect in a file or folder. */
  async describe(path: string): ReturnType<typeof describeFile> {
    const { database, files, notify } = this.#options;
    return describeFile({ database: await database, files, notify }, path);
  }

  explain(plan: Plan): string {
    return describeStages(planStages(plan));
  }

  read(request: ReadRequest): Promise<Source> {
    const { files, notify, progress } = this.#options;
    const record = new FileRecord(files);
    return this.#withDatabase(async (database) => {
      const table = this.#tables.newName();
      const contents = await readFiles({ database, files: record.recording(), notify, progress }, table, request);
      const source = { paths: request.paths, ...contents };
      this.#tables.adopt(source, table);
      // The user has had the notices.
      this.#tables.setRecipe(source, (database, table) =>
        record.replay((files) => readFiles({ database, files, notify: () => undefined, progress }, table, request)),
      );
      return source;
    });
  }

  #remember(source: Source, subject: string, last: Step): void {
    this.#histories.set(source, last);
    this.#tables.setRecipe(source, (database, table) =>
      replay(database, { table, subject, last }, (target, { plan, now }) =>
        this.#run(database, "rebuild", now, (execution) => execution.fill(target, planStages(plan))),
      ),
    );
  }

  #execute<T>(action: string, work: (execution: Execution, database: Database) => Promise<T>): Promise<T> {
    return this.#withDatabase((database) =>
      this.#run(database, action, new Date(), (execution) => work(execution, database)),
    );
  }

  async #run<T>(database: Database, action: string, now: Date, work: (execution: Execution) => Promise<T>): Promise<T> {
    const job = this.#options.evaluator.startJob(action);
    const execution = new Execution(database, job, this.#tables, now);
    try {
      return await work(execution);
    } catch (error) {
      throw depthRefusal(error) ?? explainFailure(error, execution.origins);
    } finally {
      job.end();
      await execution.dispose();
    }
  }

  /** A crash is reported as one, whatever `work` made of it, and the next action finds a new database. */
  async #withDatabase<T>(work: (database: Database) => Promise<T>): Promise<T> {
    const current = this.#watched;
    const { database, crash } = await current;
    const { restartDatabase } = this.#options;
    try {
      await this.#tables.dropUnreachable(database);
      return await work(database);
    } catch (error) {
      throw crash() ?? error;
    } finally {
      if (crash() && restartDatabase && current === this.#watched) {
        this.#tables.loseAll();
        this.#watched = restartDatabase().then(watch);
      }
    }
  }
}

function rowsOf(batch: Batch, { output }: Plan): Value[][] {
  const types = output.map(({ type }) => type);
  const columns = decodeColumns(batch, types);
  return Array.from({ length: countRows(batch) }, (_, row) => columns.map((column) => column[row] ?? null));
}
