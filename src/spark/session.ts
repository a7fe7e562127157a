import { driverOnly } from "../closure/index.ts";
import { range, scan, SparkError, unsupported } from "../plan/index.ts";
import { expectInteger, expectLong, INSPECT } from "./arguments.ts";
import { SparkContext } from "./broadcast.ts";
import { DataFrame } from "./dataframe.ts";
import { localSource, type SchemaLike } from "./local-rows.ts";
import { DataFrameReader } from "./reader.ts";
import type { SessionState } from "./state.ts";
import { UdfRegistration } from "./udf.ts";

type Long = number | bigint;

let active: SparkSession | undefined;

/** The entry point to DataFrames. Every cell has one, as `spark`. */
export class SparkSession {
  readonly #state: SessionState;

  constructor(state: SessionState) {
    this.#state = state;
  }

  static builder(): Builder {
    return new Builder();
  }

  static active(): SparkSession {
    if (!active) throw new SparkError("SparkException", "No active SparkSession.");
    return active;
  }

  static setActiveSession(session: SparkSession): void {
    active = session;
  }

  get sparkContext(): SparkContext {
    return new SparkContext(this.#state.driver);
  }

  get udf(): UdfRegistration {
    return new UdfRegistration(this.#state);
  }

  get read(): DataFrameReader {
    return new DataFrameReader(this.#state);
  }

  createDataFrame(rows: Iterable<unknown>, schema?: SchemaLike): DataFrame {
    return new DataFrame(this.#state, scan(localSource(rows, schema)));
  }

  /** One column, `id`, from `start` up to but not including `end`. With one argument, from 0 up to that. */
  range(start: Long, end?: Long, step: Long = 1, partitions?: number): DataFrame {
    const [from, to] = end === undefined ? [0, start] : [start, end];
    const count = partitions === undefined ? undefined : expectInteger(partitions, "The number of partitions", 1);
    const plan = range(expectLong(from, "The start"), expectLong(to, "The end"), expectLong(step, "The step"), count);
    return new DataFrame(this.#state, plan);
  }

  sql(text: string): DataFrame {
    throw unsupported(`The SQL text "${text.slice(0, 40)}"`);
  }

  [INSPECT](): string {
    return "SparkSession";
  }
}

/** A notebook has one session, so the settings of a real cluster change nothing. */
class Builder {
  appName(): this {
    return this;
  }

  master(): this {
    return this;
  }

  getOrCreate(): SparkSession {
    return SparkSession.active();
  }
}

driverOnly(SparkSession, "Microsoft.Spark.Sql.SparkSession");
