import { type DataType, type Field, type Json, JsonNumber, JsonObject, jsonTypeInferrer } from "../../../plan/index.ts";
import { mergeJsonTypes, option, settleJsonType, STRING, type StructType, structType } from "../../../plan/index.ts";
import { BATCH_ROWS, nullableFields } from "../table.ts";
import { type JsonContext, type JsonFile, type JsonRecord, malformed, notJson, objectsOf } from "./records.ts";

/** Any integer of fewer digits is a `bigint`. */
const LONG_DIGITS = 19;

/** Spark's inference, over every record that it is shown. */
export class SchemaInferrer {
  readonly #context: JsonContext;
  readonly #infer: (json: Json) => DataType;
  readonly #types = new Map<string, DataType>();
  readonly #members = new WeakMap<StructType, ReadonlyMap<string, DataType>>();
  #objects = 0;
  #changes = 0;
  #refusal?: Error;

  constructor(context: JsonContext) {
    this.#context = context;
    this.#infer = jsonTypeInferrer(context.options);
  }

  /** Gives whether the record added a column or widened one. */
  add({ path, text }: JsonFile, record: JsonRecord): boolean {
    const { mode, options, progress } = this.#context;
    const changes = this.#changes;
    const objects = objectsOf(record.json);
    if (!objects && mode === "FAILFAST") throw malformed(path, record);
    if (!objects && mode === "PERMISSIVE") {
      this.#widen(option(options, "columnNameOfCorruptRecord") ?? "_corrupt_record", STRING);
      if (this.#objects === 0) this.#refusal ??= notJson(path, text);
    }
    for (const item of objects ?? (Array.isArray(record.json) ? record.json : [])) {
      if (!(item instanceof JsonObject)) continue;
      if (++this.#objects % BATCH_ROWS === 0) progress?.({ path, phase: "loading" });
      for (const [name, value] of item.entries) {
        if (!this.#holds(this.#types.get(name), value)) this.#widen(name, this.#infer(value));
      }
    }
    return this.#changes > changes;
  }

  /** Spark too refuses to query a table that holds only corrupt records. */
  checkHasObjects(): void {
    if (this.#refusal && this.#objects === 0) throw this.#refusal;
  }

  fields(): Field[] {
    const sorted = [...this.#types].sort(([a], [b]) => (a < b ? -1 : 1));
    const type = settleJsonType(
      structType(sorted.map(([name, type]) => ({ name, type, nullable: true }))),
      this.#context.options,
    );
    return type?.kind === "struct" ? nullableFields(type.fields) : [];
  }

  #widen(name: string, type: DataType): void {
    const known = this.#types.get(name);
    const merged = known ? mergeJsonTypes(known, type) : type;
    if (merged === known) return;
    this.#types.set(name, merged);
    this.#changes++;
  }

  /** Whether the value plainly leaves the type as it is. Most do, and this spares building a type for each. */
  #holds(type: DataType | undefined, json: Json): boolean {
    if (!type) return false;
    if (json === null || type.kind === "string") return true;
    if (Array.isArray(json)) return type.kind === "array" && json.every((item) => this.#holds(type.element, item));
    if (json instanceof JsonNumber && type.kind === "double") return true;
    if (json instanceof JsonNumber && type.kind === "bigint") return json.text.length < LONG_DIGITS && json.isWhole;
    if (!(json instanceof JsonObject)) return mergeJsonTypes(type, this.#infer(json)) === type;
    if (type.kind !== "struct") return false;
    const members = this.#membersOf(type);
    return json.entries.every(([name, value]) => this.#holds(members.get(name), value));
  }

  #membersOf(struct: StructType): ReadonlyMap<string, DataType> {
    let members = this.#members.get(struct);
    if (!members) this.#members.set(struct, (members = new Map(struct.fields.map(({ name, type }) => [name, type]))));
    return members;
  }
}
