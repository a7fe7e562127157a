import { driverOnly } from "../closure/index.ts";
import { type Field, isRecord, parseSchema, parseTableName, scan, Schema, unsupported } from "../plan/index.ts";
import { expectString } from "./arguments.ts";
import { DataFrame } from "./dataframe.ts";
import { addRefusals } from "./spellings.ts";
import type { SessionState } from "./state.ts";

type OptionValue = string | number | boolean;
type Options = Readonly<Record<string, OptionValue>>;
/** Paths, alone or in arrays, and then perhaps options. */
type Arguments = readonly (string | readonly string[] | Options)[];

/** `spark.read`. */
export class DataFrameReader {
  readonly #state: SessionState;
  readonly #options = new Map<string, string>();
  #format = "parquet";
  #schema?: readonly Field[];

  constructor(state: SessionState) {
    this.#state = state;
  }

  format(format: string): this {
    this.#format = expectString(format, "A format").toLowerCase();
    return this;
  }

  schema(schema: string | Schema): this {
    this.#schema = schema instanceof Schema ? schema.fields : parseSchema(expectString(schema, "A schema"));
    return this;
  }

  option(name: string, value: OptionValue): this {
    this.#options.set(expectString(name, "An option's name").toLowerCase(), String(value));
    return this;
  }

  options(options: Options): this {
    for (const [name, value] of Object.entries(options)) this.option(name, value);
    return this;
  }

  load(...args: Arguments): Promise<DataFrame> {
    const last = args.at(-1);
    if (isRecord(last)) return this.options(last).load(...args.slice(0, -1));
    const { path, ...options } = Object.fromEntries(this.#options);
    const request = {
      format: this.#format,
      paths: [path ?? [], ...args].flat().map((each) => expectString(each, "A path")),
      options,
      schema: this.#schema,
    };
    const { driver } = this.#state;
    return driver.enqueue(async () => new DataFrame(this.#state, scan(await driver.backend.read(request))));
  }

  table(name: string): DataFrame {
    return new DataFrame(this.#state, this.#state.context.table(parseTableName(expectString(name, "A table's name"))));
  }

  csv(...args: Arguments): Promise<DataFrame> {
    return this.format("csv").load(...args);
  }

  json(...args: Arguments): Promise<DataFrame> {
    return this.format("json").load(...args);
  }

  text(...args: Arguments): Promise<DataFrame> {
    return this.format("text").load(...args);
  }

  parquet(...args: Arguments): Promise<DataFrame> {
    return this.format("parquet").load(...args);
  }

  arrow(...args: Arguments): Promise<DataFrame> {
    return this.format("arrow").load(...args);
  }

  xlsx(...args: Arguments): Promise<DataFrame> {
    return this.format("xlsx").load(...args);
  }

  orc(): never {
    throw unsupported("Reading ORC", "Save the data as Parquet.");
  }

  jdbc(): never {
    throw unsupported("Reading a database through JDBC", "Export the table as Parquet or CSV.");
  }
}

addRefusals(DataFrameReader, "DataFrameReader", { xml: "Save the data as JSON." });
driverOnly(DataFrameReader, "Microsoft.Spark.Sql.DataFrameReader");
