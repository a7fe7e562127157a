import { type DataType, type Field, type FormatOptions, type Json, JsonObject } from "../../../plan/index.ts";
import { jsonTypeInferrer, mergeJsonTypes, option, settleJsonType, STRING, structType } from "../../../plan/index.ts";

/** A record's objects, or undefined if it holds anything else. */
export function objectsOf(json: Json | undefined): JsonObject[] | undefined {
  const items = Array.isArray(json) ? json : [json];
  return items.every((item) => item instanceof JsonObject) ? items : undefined;
}

/** Spark's inference, over every record that it is shown. */
export class SchemaInferrer {
  readonly #options: FormatOptions;
  readonly #infer: (json: Json) => DataType;
  readonly #types = new Map<string, DataType>();

  constructor(options: FormatOptions) {
    this.#options = options;
    this.#infer = jsonTypeInferrer(options);
  }

  addObject({ entries }: JsonObject): void {
    for (const [name, value] of entries) this.#add(name, this.#infer(value));
  }

  addCorruptColumn(): void {
    this.#add(option(this.#options, "columnNameOfCorruptRecord") ?? "_corrupt_record", STRING);
  }

  fields(): readonly Field[] {
    const sorted = [...this.#types].sort(([a], [b]) => (a < b ? -1 : 1));
    const type = settleJsonType(
      structType(sorted.map(([name, type]) => ({ name, type, nullable: true }))),
      this.#options,
    );
    return type?.kind === "struct" ? type.fields : [];
  }

  #add(name: string, type: DataType): void {
    const known = this.#types.get(name);
    if (known !== type) this.#types.set(name, known ? mergeJsonTypes(known, type) : type);
  }
}
