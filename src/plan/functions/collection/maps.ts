import { constant, type Typed } from "../../typed.ts";
import { arrayType, type MapType, mapType, STRING, structType } from "../../types.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { constantText } from "../helpers.ts";
import { patternCompiler } from "../string/regex/pattern.ts";
import { arrayOf, asResult, checkedMapSql, checkKeyType, elementType, hasNullSql } from "./shared.ts";
import { mapOf, mismatch, quotedTypes, sharedType, structSql, transformSql, unlessNull } from "./shared.ts";

const PLAIN_TEXT = /^[^\\^$.|?*+()[\]{}]+$/;

function entriesTypes(entries: Typed): Partial<Typing> {
  const { element } = arrayOf(entries);
  const [key, value, ...others] = element.kind === "struct" ? element.fields : [];
  if (!key || !value || others.length > 0) {
    const reason = `it takes an array of structs of two fields, but got ${quotedTypes([entries.type])}`;
    throw mismatch("UNEXPECTED_INPUT_TYPE", "map_from_entries", reason);
  }
  checkKeyType("map_from_entries", key.type);
  return { result: mapType(key.type, value.type, value.nullable) };
}

function pairsToMapSql(call: SqlCall, pairs: string, key: string, value: string): string {
  const part = (accessor: string): string => transformSql(call, pairs, (pair) => pair + accessor);
  return checkedMapSql(call, part(key), part(value));
}

function entryType({ key, value, valueContainsNull }: MapType): Typed["type"] {
  return structType([
    { name: "key", type: key, nullable: false },
    { name: "value", type: value, nullable: valueContainsNull },
  ]);
}

export const mapFunctions: readonly FunctionDefinition[] = [
  { name: "map_keys", help: "The map's keys.", signature: "(map: map<K, V>) => array<K>", sql: "map_keys($0)" },
  { name: "map_values", help: "The map's values.", signature: "(map: map<K, V>) => array<V>", sql: "map_values($0)" },
  {
    name: "map_entries",
    help: "The map's entries, as structs of `key` and `value`.",
    signature: "(map: map<K, V>) => array<struct>",
    types: (map) => ({ result: arrayType(entryType(mapOf(map)), false) }),
    sql: (call, map) =>
      transformSql(call, `map_entries(${map})`, (entry) => structSql([`${entry}.key`, `${entry}.value`])),
  },
  {
    name: "map_contains_key",
    help: "Whether the map has the key.",
    signature: "(map: map<K, V>, key: any) => boolean",
    literal: ["key"],
    types: (map, key) => {
      if (key.type.kind === "void")
        throw mismatch("NULL_TYPE", "map_contains_key", "an untyped NULL cannot be looked for");
      const types = [mapOf(map).key, key.type];
      const type = elementType("map_contains_key", "MAP_FUNCTION_DIFF_TYPES", types, { allowDecimals: true });
      return { params: [{ ...mapOf(map), key: type }, type] };
    },
    nullable: true,
    sql: "list_contains(map_keys($0), $1)",
  },
  {
    name: "map_concat",
    help: "The entries of all the maps, which must not share a key.",
    signature: "(...maps: map<any, any>) => map<any, any>",
    types: (...maps) => {
      const result = maps.length > 0 ? sharedType("map_concat", maps.map(mapOf)) : mapType(STRING, STRING);
      return { params: maps.map(() => result), result };
    },
    sql: (call, ...maps) => {
      if (maps.length === 0) return asResult(call, "map()");
      const all = (part: string): string => `list_concat(${maps.map((map) => `${part}(${map})`).join(", ")}, [])`;
      return unlessNull(maps, checkedMapSql(call, all("map_keys"), all("map_values")));
    },
  },
  {
    name: "map_from_arrays",
    help: "A map of the keys in one array and the values in another.",
    signature: "(keys: array<K>, values: array<V>) => map<K, V>",
    types: (keys, values) => {
      checkKeyType("map_from_arrays", keys.type);
      return { result: mapType(arrayOf(keys).element, arrayOf(values).element, arrayOf(values).containsNull) };
    },
    sql: (call, keys, values) => {
      const message = "'The key array and the value array of a map must have the same length.'";
      const failure = call.fail("SparkRuntimeException", "_LEGACY_ERROR_TEMP_2128", message);
      return `CASE WHEN len(${keys}) = len(${values}) THEN ${checkedMapSql(call, keys, values)}
        WHEN len(${keys}) <> len(${values}) THEN ${failure} END`;
    },
  },
  {
    name: "map_from_entries",
    help: "A map of an array of key and value structs.",
    signature: "(entries: array<T>) => map<any, any>",
    types: entriesTypes,
    nullable: (entries) => entries.nullable || arrayOf(entries).containsNull,
    sql: (call, entries) =>
      `CASE WHEN NOT ${hasNullSql(call, entries)} THEN ${pairsToMapSql(call, entries, ".f0", ".f1")} END`,
  },
  {
    name: "str_to_map",
    help: "A map of text such as `a:1,b:2`. Both delimiters are regular expressions.",
    signature: "(text: string, pairDelim?: string, keyValueDelim?: string) => map<string, string>",
    nullable: (...args) => args.some((arg) => arg.nullable),
    label: (name, text, pairDelim = ",", keyValueDelim = ":") => `${name}(${text}, ${pairDelim}, ${keyValueDelim})`,
    rewrite: (build, text, pairDelim = constant(",", STRING), keyValueDelim = constant(":", STRING)) =>
      build.call("$pairs_to_map", build.call("$split_pairs", build.call("split", text, pairDelim), keyValueDelim)),
  },
  {
    name: "$split_pairs",
    help: "Each string, cut in two at the first match of a regular expression.",
    signature: "(pairs: array<string>, regex: string) => array<array<string>>",
    needsCompute: ([, regex]) => !PLAIN_TEXT.test(constantText(regex) ?? ""),
    sql: (call, pairs, delimiter) =>
      transformSql(call, pairs, (pair) => {
        const at = `strpos(${pair}, ${delimiter})`;
        return `CASE WHEN ${at} > 0 THEN [left(${pair}, ${at} - 1), substr(${pair}, ${at} + length(${delimiter}))] ELSE [${pair}] END`;
      }),
    compute: () => {
      const compile = patternCompiler("str_to_map");
      return (pairs: string[], regex: string) => pairs.map((pair) => compile(regex).split(pair, 2));
    },
  },
  {
    name: "$pairs_to_map",
    help: "A map of arrays that hold a key and perhaps a value.",
    signature: "(pairs: array<array<string>>) => map<string, string>",
    sql: (call, pairs) => pairsToMapSql(call, pairs, "[1]", "[2]"),
  },
];
