import {
  type DataType,
  depthRefusal,
  type Plan,
  planStages,
  type ReadRequest,
  type Source,
  type Value,
  type WriteRequest,
} from "../plan/index.ts";
import { type Batch, countRows, decodableBatches, decodeColumns } from "./arrow/index.ts";
import { watch, type Watched } from "./crashes.ts";
import type { Database } from "./database.ts";
import { explainFailure } from "./errors.ts";
import type { Evaluator } from "./evaluator.ts";
import { Execution } from "./execution.ts";
import { describeStages } from "./explain.ts";
import { FileRecord } from "./file-record.ts";
import type { FileProgress, FileSource } from "./files.ts";
import { measureWidths } from "./measure.ts";
import { describeFile, readFiles } from "./readers/index.ts";
import { ResultSize } from "./result-size.ts";
import { StoredRows } from "./stored-rows.ts";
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
  readonly #stored = new StoredRows(this.#tables);
  #watched: Promise<Watched>;

  constructor(options: EngineOptions) {
    this.#options = options;
    this.#watched = Promise.resolve(options.database).then(watch);
  }

  collect(plan: Plan, action: string): Promise<Value[][]> {
    return this.#execute(plan, action, async (execution) => {
      const types = typesOf(plan);
      const size = new ResultSize(action, types);
      const rows: Value[][] = [];
      const waiting: Batch[] = [];
      const decodeWaiting = (): void => {
        for (let batch; (batch = waiting.shift());) for (const row of rowsOf(batch, types)) rows.push(row);
      };
      for await (const batch of execution.batches(planStages(plan))) {
        size.add(batch);
        waiting.push(batch);
        if (size.isModest) decodeWaiting();
      }
      decodeWaiting();
      return rows;
    });
  }

  stream(plan: Plan, action: string, take: (rows: Value[][]) => void): Promise<void> {
    return this.#execute(plan, action, async (execution) => {
      const types = typesOf(plan);
      for await (const batch of decodableBatches(execution.batches(planStages(plan)), types))
        take(rowsOf(batch, types));
    });
  }

  /** `subject` names the rows, should they be lost in a crash. */
  store(plan: Plan, action: string, onto?: Source, subject = "a stored DataFrame"): Promise<Source> {
    const work = (execution: Execution, database: Database): Promise<Source> =>
      this.#stored.write(database, { plan, now: execution.now, onto, subject }, (table) =>
        execution.fill(table, planStages(plan)),
      );
    return this.#execute(plan, action, work, onto);
  }

  save(plan: Plan, request: WriteRequest): Promise<void> {
    const { files, notify } = this.#options;
    return this.#execute(plan, "save", (execution) =>
      writeFiles({ files, notify, batches: (rows) => execution.batches(planStages(rows)) }, plan, request),
    );
  }

  discard(source: Source): void {
    this.#stored.discard(source);
  }

  /** What the readers detect in a file or folder. */
  describe(path: string): ReturnType<typeof describeFile> {
    const { files, notify } = this.#options;
    return this.#withDatabase((database) => describeFile({ database, files, notify }, path));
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
      this.#tables.setWidths(source, await measureWidths(database, table, source.fields));
      // The user has had the notices.
      this.#tables.setRecipe(source, (database, table) =>
        record.replay((files) => readFiles({ database, files, notify: () => undefined, progress }, table, request)),
      );
      return source;
    });
  }

  #execute<T>(
    plan: Plan,
    action: string,
    work: (execution: Execution, database: Database) => Promise<T>,
    onto?: Source,
  ): Promise<T> {
    return this.#withDatabase(async (database) => {
      await this.#stored.restore(database, { plan, onto }, (table, write) =>
        this.#run(database, "rebuild", write.now, (execution) => execution.fill(table, planStages(write.plan))),
      );
      return this.#run(database, action, new Date(), (execution) => work(execution, database));
    });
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

function typesOf({ output }: Plan): DataType[] {
  return output.map(({ type }) => type);
}

function rowsOf(batch: Batch, types: readonly DataType[]): Value[][] {
  const columns = decodeColumns(batch, types);
  return Array.from({ length: countRows(batch) }, (_, row) => columns.map((column) => column[row] ?? null));
}
