import { driverOnly } from "../closure/index.ts";
import { type Field, parseSchema, parseTableName, scan } from "../plan/index.ts";
import { expectString } from "./arguments.ts";
import { DataFrame } from "./dataframe.ts";
import { Schema } from "./schema.ts";
import type { SessionState } from "./state.ts";

type OptionValue = string | number | boolean;
type Paths = string | readonly string[];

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

  options(options: Readonly<Record<string, OptionValue>>): this {
    for (const [name, value] of Object.entries(options)) this.option(name, value);
    return this;
  }

  load(paths: Paths): Promise<DataFrame> {
    const request = {
      format: this.#format,
      paths: [paths].flat().map((path) => expectString(path, "A path")),
      options: Object.fromEntries(this.#options),
      schema: this.#schema,
    };
    const { driver } = this.#state;
    return driver.enqueue(async () => new DataFrame(this.#state, scan(await driver.backend.read(request))));
  }

  table(name: string): DataFrame {
    return new DataFrame(this.#state, this.#state.context.table(parseTableName(expectString(name, "A table's name"))));
  }

  csv(paths: Paths, options: Readonly<Record<string, OptionValue>> = {}): Promise<DataFrame> {
    return this.format("csv").options(options).load(paths);
  }
}

driverOnly(DataFrameReader, "Microsoft.Spark.Sql.DataFrameReader");
