import { driverOnly } from "../closure/index.ts";
import {
  analysisError,
  describeValue,
  illegalArgument,
  parseTableName,
  type Plan,
  type SaveMode,
  unsupported,
} from "../plan/index.ts";
import { wrongArgument } from "./argument-hints.ts";
import { expectNames, expectString, INSPECT } from "./arguments.ts";
import { insert } from "./catalog/insert.ts";
import { saveTable } from "./catalog/save-table.ts";
import { addRefusals } from "./spellings.ts";
import type { SessionState } from "./state.ts";

type OptionValue = string | number | boolean | null | undefined;
/** As in PySpark, `mode` and `partitionBy` may stand among a format's options. */
type Settings = Readonly<Record<string, OptionValue | readonly string[]>>;

const MODES = new Map<string, SaveMode>([
  ["append", "append"],
  ["overwrite", "overwrite"],
  ["ignore", "ignore"],
  ["error", "error"],
  ["errorifexists", "error"],
  ["default", "error"],
]);

/** The session's settings that stand in for an option which is not given. */
const DEFAULTS = [
  { name: "maxrecordsperfile", setting: "spark.sql.files.maxRecordsPerFile" },
  { name: "partitionoverwritemode", setting: "spark.sql.sources.partitionOverwriteMode" },
  { name: "compression", setting: "spark.sql.parquet.compression.codec", format: "parquet" },
];

/** `df.write`. */
export class DataFrameWriter {
  readonly #state: SessionState;
  readonly #plan: Plan;
  readonly #options = new Map<string, string>();
  #format = "parquet";
  #mode: SaveMode = "error";
  #partitionBy: readonly string[] = [];

  constructor(state: SessionState, plan: Plan) {
    this.#state = state;
    this.#plan = plan;
  }

  format(format: string): this {
    this.#format = expectString(format, "A format").toLowerCase();
    return this;
  }

  mode(mode: string): this {
    const known = MODES.get(expectString(mode, "A save mode").toLowerCase());
    if (!known) {
      const message = `The save mode ${describeValue(mode)} is invalid. The modes are ${[...MODES.keys()].join(", ")}.`;
      throw analysisError("INVALID_SAVE_MODE", message);
    }
    this.#mode = known;
    return this;
  }

  option(name: string, value: OptionValue): this {
    const key = expectString(name, "An option's name").toLowerCase();
    if (value === null || value === undefined) this.#options.delete(key);
    else this.#options.set(key, String(value));
    return this;
  }

  options(options: Readonly<Record<string, OptionValue>>): this {
    for (const [name, value] of Object.entries(expectOptions(options))) this.option(name, value);
    return this;
  }

  partitionBy(...columns: (string | readonly string[])[]): this {
    this.#partitionBy = expectNames(columns);
    return this;
  }

  save(path?: string, settings: Settings = {}): Promise<void> {
    const options = this.#with(settings).#allOptions();
    const target = path ?? options.path;
    if (target === undefined) throw illegalArgument('Got no path to write to, expected one as in save("out").');
    const request = {
      format: this.#format,
      path: expectString(target, "A path"),
      mode: this.#mode,
      partitionBy: this.#partitionBy,
      options,
    };
    if (request.partitionBy.length > 0) this.#refuseDynamicOverwrite();
    const { driver } = this.#state;
    return driver.enqueue(() => driver.backend.save(this.#plan, request));
  }

  csv(path: string, settings?: Settings): Promise<void> {
    return this.format("csv").save(path, settings);
  }
  json(path: string, settings?: Settings): Promise<void> {
    return this.format("json").save(path, settings);
  }
  parquet(path: string, settings?: Settings): Promise<void> {
    return this.format("parquet").save(path, settings);
  }
  text(path: string, settings?: Settings): Promise<void> {
    return this.format("text").save(path, settings);
  }

  saveAsTable(name: string, settings: Settings = {}): Promise<void> {
    if (this.#with(settings).#options.has("path")) {
      throw unsupported("A table over a path", "Use save() for files, or leave out the option path.");
    }
    const table = { name: tableName(name), format: this.#format, partitionBy: this.#partitionBy };
    return saveTable(this.#state, table, this.#plan, this.#mode) ?? Promise.resolve();
  }

  /** Columns are matched by position, whatever their names. */
  insertInto(name: string, overwrite?: boolean | { readonly overwrite: boolean }): Promise<void> {
    if (this.#partitionBy.length > 0) {
      throw illegalArgument(
        "insertInto() can't be used together with partitionBy(): the table has its own partitions.",
      );
    }
    if (overwrite !== undefined) {
      this.#mode = (typeof overwrite === "object" ? overwrite.overwrite : overwrite) ? "overwrite" : "append";
    }
    const parts = tableName(name);
    if (this.#state.names.get(parts).partitionBy?.length) this.#refuseDynamicOverwrite();
    return insert(this.#state, { name: parts, rows: this.#plan, overwrite: this.#mode === "overwrite" });
  }

  [INSPECT](): string {
    return "DataFrameWriter";
  }

  #with(settings: Settings): this {
    const { mode, format, partitionBy, ...options } = expectOptions(settings);
    if (mode) this.mode(mode as string);
    if (format) this.format(format as string);
    if (partitionBy) this.partitionBy(partitionBy as string | string[]);
    return this.options(options as Record<string, OptionValue>);
  }

  #allOptions(): Record<string, string> {
    const defaults = DEFAULTS.flatMap(({ name, setting, format = this.#format }) => {
      const value = this.#state.conf.getOption(setting);
      return format === this.#format && typeof value === "string" ? [[name, value] as const] : [];
    });
    return Object.fromEntries([...defaults, ...this.#options]);
  }

  /** To ignore it would delete the partitions that the user means to keep. */
  #refuseDynamicOverwrite(): void {
    if (this.#mode !== "overwrite" || this.#allOptions().partitionoverwritemode?.toLowerCase() !== "dynamic") return;
    throw unsupported('The partitionOverwriteMode "dynamic"', 'Overwrite one folder, such as "out/year=2024".');
  }
}

function expectOptions<Options>(options: Options): Options {
  if (typeof options === "object" && options !== null && !Array.isArray(options)) return options;
  throw wrongArgument('an object of options, such as { mode: "overwrite" }', options);
}

function tableName(name: string): string[] {
  return parseTableName(expectString(name, "A table's name"));
}

const NO_BUCKETS = "Buckets need a real cluster. Use partitionBy(), or sort the DataFrame first.";

addRefusals(DataFrameWriter, "DataFrameWriter", {
  jdbc: "A notebook has no connection to a database. Use csv() or parquet().",
  orc: "Use parquet().",
  xml: "Use json().",
  bucketBy: NO_BUCKETS,
  sortBy: NO_BUCKETS,
  clusterBy: NO_BUCKETS,
});

driverOnly(DataFrameWriter, "Microsoft.Spark.Sql.DataFrameWriter");
