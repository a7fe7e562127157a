import { driverOnly } from "../closure/index.ts";
import {
  describeValue,
  type Expr,
  illegalArgument,
  isRecord,
  type Parameters,
  parseStatement,
  range,
  scan,
  SparkError,
  unsupported,
} from "../plan/index.ts";
import { expectInteger, expectLong, expectString, INSPECT } from "./arguments.ts";
import { SparkContext } from "./broadcast.ts";
import { Catalog } from "./catalog/catalog.ts";
import { execute } from "./catalog/commands.ts";
import type { RuntimeConfig } from "./catalog/settings.ts";
import { valueExpr } from "./column.ts";
import { DataFrame } from "./dataframe.ts";
import { localSource, type SchemaLike } from "./local-rows.ts";
import { DataFrameReader } from "./reader.ts";
import { addRefusals } from "./spellings.ts";
import type { SessionState } from "./state.ts";
import { UdfRegistration } from "./udf.ts";

type Long = number | bigint;
type Setting = string | number | bigint | boolean;

const VERSION = "4.2.0";

/** The running kernel's own session, and those that a cell has put in its place. */
const sessions: { own?: SparkSession; default?: SparkSession; active?: SparkSession } = {};

/** Makes `session` the one that `SparkSession.builder()` finds, unless a cell has chosen another. */
export function useSession(session: SparkSession): void {
  if (sessions.own !== session) Object.assign(sessions, { own: session, default: session, active: session });
}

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
    const session = sessions.active ?? sessions.default;
    if (!session) throw new SparkError("SparkException", "No active or default Spark session found.");
    return session;
  }

  static getActiveSession(): SparkSession | undefined {
    return sessions.active;
  }

  static setActiveSession(session: SparkSession): void {
    sessions.active = expectSession(session);
  }

  static clearActiveSession(): void {
    sessions.active = undefined;
  }

  static getDefaultSession(): SparkSession | undefined {
    return sessions.default;
  }

  static setDefaultSession(session: SparkSession): void {
    sessions.default = expectSession(session);
  }

  static clearDefaultSession(): void {
    sessions.default = undefined;
  }

  /** The version of Spark whose answers these are. */
  get version(): string {
    return VERSION;
  }

  get conf(): RuntimeConfig {
    return this.#state.conf;
  }

  get catalog(): Catalog {
    return new Catalog(this.#state);
  }

  get readStream(): never {
    throw unsupported("Streaming (readStream)");
  }

  get streams(): never {
    throw unsupported("Streaming (streams)");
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

  /** `parameters` fill the text's `?` from an array, or its `:name` from an object. They are values, never SQL. */
  sql(text: string, parameters?: readonly unknown[] | Readonly<Record<string, unknown>>): DataFrame {
    const statement = parseStatement(expectString(text, "The SQL text"), parameterExprs(parameters));
    return new DataFrame(this.#state, execute(this.#state, statement));
  }

  table(name: string): DataFrame {
    return this.read.table(name);
  }

  /** A session with the same tables and cache, and its own temp views, UDFs and settings. */
  newSession(): SparkSession {
    return new SparkSession(this.#state.fork());
  }

  executeCommand(): never {
    throw unsupported("Running a command in an external engine (executeCommand)");
  }

  /** Empties the cache. The session stays usable, since other cells still hold it as `spark`. */
  stop(): void {
    this.catalog.clearCache();
  }

  close(): void {
    this.stop();
  }

  dispose(): void {
    this.stop();
  }

  [INSPECT](): string {
    return "SparkSession";
  }
}

function expectSession(session: unknown): SparkSession {
  if (session instanceof SparkSession) return session;
  throw illegalArgument(`Expected a SparkSession, but got ${describeValue(session)}.`);
}

function parameterExprs(given: unknown): Parameters | undefined {
  if (given === undefined) return undefined;
  if (Array.isArray(given)) return given.map((value) => valueExpr(value));
  const entries: [unknown, unknown][] | false =
    given instanceof Map ? [...given] : isRecord(given) && Object.entries(given);
  if (!entries) throw illegalArgument(`Parameters must be an array or an object, but got ${describeValue(given)}.`);
  return Object.fromEntries(entries.map(([name, value]): [string, Expr] => [String(name), valueExpr(value)]));
}

/** The notebook's session already exists, so a builder only finds it and passes settings on. */
class Builder {
  readonly #settings = new Map<string, Setting>();

  appName(name: string): this {
    return this.config("spark.app.name", name);
  }

  master(url: string): this {
    return this.config("spark.master", url);
  }

  config(key: string | Readonly<Record<string, Setting>>, value: Setting = ""): this {
    const settings = isRecord(key) ? key : { [expectString(key, "A setting's name")]: value };
    for (const [name, setting] of Object.entries(settings)) this.#settings.set(name, setting);
    return this;
  }

  enableHiveSupport(): never {
    throw unsupported("Hive (enableHiveSupport)");
  }

  getOrCreate(): SparkSession {
    sessions.default ??= sessions.own;
    const session = SparkSession.active();
    for (const [key, value] of this.#settings) session.conf.set(key, value);
    sessions.active = session;
    return session;
  }
}

addRefusals(SparkSession, "SparkSession", {
  emptyDataFrame: "Use createDataFrame([], schema).",
  tvf: "Call the function in SQL.",
  udtf: "Return an array from a udf(), and explode it.",
  dataSource: "Use spark.read.",
});
driverOnly(SparkSession, "Microsoft.Spark.Sql.SparkSession");
