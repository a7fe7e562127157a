import { containsType, isAtomic } from "../../cast-rules.ts";
import { illegalArgument } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import { constant, type Typed } from "../../typed.ts";
import { arrayType, type DataType, STRING, structType } from "../../types.ts";
import { Row, type Value } from "../../values/index.ts";
import type { FunctionDefinition } from "../definition.ts";
import { conversionRows, type FormatOptions, optionsArgument, sampleArgument } from "../formats/index.ts";
import { schemaArgument, withParseMode } from "../formats/index.ts";
import { typeMismatch } from "../helpers.ts";
import { jsonRecordConverter } from "./convert.ts";
import { jsonTypeInferrer, settleJsonType } from "./infer.ts";
import { jsonParser } from "./parse.ts";
import { parsePath, textAtPath } from "./path.ts";
import { type Json, JsonObject, plainText } from "./tree.ts";
import { jsonWriter } from "./write.ts";

/** For the functions that take no options, and give null for malformed text. */
function querying<Args extends unknown[]>(
  query: (json: Json, ...args: Args) => Value,
): (text: string, ...args: Args) => Value {
  const parse = jsonParser({ allowunquotedcontrolchars: "true", allownonnumericnumbers: "false" });
  return (text, ...args) => {
    const json = parse(text)?.json;
    return json === undefined ? null : query(json, ...args);
  };
}

function pathReader(): (json: Json, path: string) => Value {
  let last = { path: "$", steps: parsePath("$") };
  return (json, path) => {
    if (path !== last.path) last = { path, steps: parsePath(path) };
    return last.steps ? textAtPath(json, last.steps) : null;
  };
}

function tupleOf(json: Json, keys: readonly (string | null)[], names: readonly string[]): Value {
  const entries = json instanceof JsonObject ? json.entries : [];
  const values = keys.map((wanted) => entries.findLast(([key, value]) => key === wanted && value !== null)?.[1]);
  return new Row(
    names,
    values.map((value) => (value === undefined ? null : plainText(value))),
  );
}

function checkNested(name: string, type: DataType): void {
  if (!isAtomic(type)) return;
  throw typeMismatch(
    "INVALID_JSON_SCHEMA",
    name,
    `Input schema "${sqlTypeName(type)}" must be a struct, an array or a map.`,
  );
}

function fromJson(_: DataType, type: DataType, options: FormatOptions): (text: string) => Value {
  checkNested("from_json", type);
  if (containsType(type, (part) => part.kind === "map" && part.key.kind !== "string")) {
    const reason = `Input schema "${sqlTypeName(type)}" can only contain STRING as a key type for a MAP.`;
    throw typeMismatch("INVALID_JSON_MAP_KEY_TYPE", "from_json", reason);
  }
  const [parse, convert] = [jsonParser(options), jsonRecordConverter(type, options)];
  return withParseMode("from_json", options, (text) => {
    const parsed = parse(text);
    return parsed && parsed.json === undefined ? { value: null, isMalformed: false } : convert(parsed?.json, text);
  });
}

function schemaOfJson(text: string, options: FormatOptions): DataType {
  const parsed = jsonParser(options)(text);
  if (!parsed) throw illegalArgument(`The sample of \`schema_of_json\` is not valid JSON: ${text}`);
  const type = jsonTypeInferrer(options)(parsed.json ?? null);
  const isStructs = type.kind === "array" && type.element.kind === "struct";
  return (
    settleJsonType(type, options) ??
    (isStructs ? arrayType(structType([])) : type.kind === "struct" ? structType([]) : STRING)
  );
}

export const jsonFunctions: readonly FunctionDefinition[] = [
  {
    name: "get_json_object",
    help: "The text at a path such as `$.a[0].b` in JSON, or null.",
    signature: "(json: string, path: string) => string",
    literal: ["path"],
    nullable: true,
    compute: () => querying(pathReader()),
  },
  {
    name: "json_array_length",
    help: "The number of elements in a JSON array, or null for anything else.",
    signature: "(json: string) => int",
    nullable: true,
    compute: () => querying((json) => (Array.isArray(json) ? json.length : null)),
  },
  {
    name: "json_object_keys",
    help: "The keys of a JSON object, or null for anything else.",
    signature: "(json: string) => array<string>",
    nullable: true,
    compute: () => querying((json) => (json instanceof JsonObject ? json.entries.map(([key]) => key) : null)),
  },
  {
    name: "json_tuple",
    help: "A column for each of these keys of a JSON object.",
    signature: "(json: any, key: any, ...keys: any) => struct",
    literal: ["key", "keys"],
    rewrite: (build, json, ...keys) => {
      if ([json, ...keys].some(({ type }) => type.kind !== "string")) {
        throw typeMismatch("NON_STRING_TYPE", "json_tuple", "All arguments must be strings.");
      }
      return build.generator(build.call("array", build.call("$json_tuple", json, build.call("array", ...keys))), {
        spread: true,
      });
    },
  },
  {
    name: "$json_tuple",
    help: "A struct of the values for these keys of a JSON object.",
    signature: "(json: string, keys: array<string>) => struct",
    types: (_, keys) => {
      const given = keys.kind === "call" ? keys.args : [];
      return { result: structType(given.map((__, i) => ({ name: `c${i}`, type: STRING, nullable: true }))) };
    },
    nullable: true,
    compute: ({ result }) => {
      const names = result.kind === "struct" ? result.fields.map((field) => field.name) : [];
      return querying((json, keys: (string | null)[]) => tupleOf(json, keys, names));
    },
  },
  ...conversionRows(
    {
      name: "from_json",
      help: "JSON text as a struct, an array or a map of the given DDL type. What does not fit is null.",
      signature: "(json: string, schema: any, options?: any) => any",
      literal: ["schema"],
      types: (_, schema) => ({ result: schemaArgument(schema) }),
      label: (name, json, schema) => (/^\s*map\s*</i.test(schema) ? "entries" : `${name}(${json})`),
    },
    2,
    fromJson,
  ),
  ...conversionRows(
    {
      name: "to_json",
      help: "A struct, an array or a map as JSON text.",
      signature: "(value: any, options?: any) => string",
    },
    1,
    (type, _, options) => {
      checkNested("to_json", type);
      return jsonWriter(type, options);
    },
  ),
  {
    name: "schema_of_json",
    help: "The DDL type that Spark infers from a sample of JSON.",
    signature: "(json: string, options?: any) => string",
    literal: ["json"],
    label: (name, json) => `${name}(${json})`,
    rewrite: (_, json, options?: Typed) =>
      constant(sqlTypeName(schemaOfJson(sampleArgument("schema_of_json", json), optionsArgument(options))), STRING),
  },
];
