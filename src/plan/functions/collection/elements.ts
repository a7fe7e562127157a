import { implicitCastCost, widerType } from "../../coercion.ts";
import type { Typed } from "../../typed.ts";
import { INT, isIntegral, mapType } from "../../types.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { arrayOf, elementType, indexOfZeroSql, mismatch, quotedTypes, unlessNull } from "./shared.ts";

const isMap = (call: SqlCall): boolean => call.args[0]?.type.kind === "map";
const fromZero = (index: number): number => (index < 0 ? Infinity : index);
const fromOne = (index: number): number => (index > 0 ? index - 1 : index);

function outOfBoundsSql(call: SqlCall, errorClass: string, array: string, index: string, tolerant: string): string {
  const message = `'The index ', ${index}, ' is out of bounds. The array has ', len(${array}), ' elements. Use \`${tolerant}\` to get NULL instead.'`;
  return call.fail("SparkArrayIndexOutOfBoundsException", errorClass, message);
}

/** Spark sees through a constant index into `array(…)`, and with any other constant index expects a null. */
function isElementNullable(collection: Typed, index: Typed, positionOf: (index: number) => number): boolean {
  if (index.kind !== "constant") return collection.nullable || index.nullable || arrayOf(collection).containsNull;
  if (collection.kind !== "call" || collection.name !== "array") return true;
  return typeof index.value !== "number" || (collection.args.at(positionOf(index.value))?.nullable ?? true);
}

function subscriptTypes(collection: Typed, key: Typed): Partial<Typing> {
  const wanted = collection.type.kind === "map" ? collection.type.key : INT;
  const fits =
    collection.type.kind === "map"
      ? wanted.kind !== "void" &&
        (implicitCastCost(key.type, wanted) !== undefined || widerType(key.type, wanted) !== undefined)
      : isIntegral(key.type);
  if (fits || key.type.kind === "void") return { params: [collection.type, wanted] };
  const reason = `the subscript must be ${quotedTypes([wanted])}, not ${quotedTypes([key.type])}`;
  throw mismatch("UNEXPECTED_INPUT_TYPE", `${collection.label}[${key.label}]`, reason);
}

function elementAtTypes(collection: Typed, key: Typed): Partial<Typing> {
  if (collection.type.kind === "map") {
    const { value, valueContainsNull } = collection.type;
    const keyType = elementType("element_at", "MAP_FUNCTION_DIFF_TYPES", [collection.type.key, key.type]);
    return { params: [mapType(keyType, value, valueContainsNull), keyType], result: value };
  }
  if (isIntegral(key.type) && key.type.kind !== "bigint") return { params: [arrayOf(collection), INT] };
  throw mismatch("UNEXPECTED_INPUT_TYPE", "element_at", `the index must be an "INT", not ${quotedTypes([key.type])}`);
}

function elementAtSql(call: SqlCall, collection: string, key: string, outside: string): string {
  if (isMap(call)) return `map_extract_value(${collection}, ${key})`;
  return `CASE WHEN abs(${key}::BIGINT) > len(${collection}) THEN ${outside}
    WHEN ${key} = 0 AND ${collection} IS NOT NULL THEN ${indexOfZeroSql(call)} ELSE list_extract(${collection}, ${key}) END`;
}

const elementAt = {
  signature: ["(array: array<T>, index: any) => T", "(map: map<K, V>, key: any) => V"],
  types: elementAtTypes,
};

export const elementFunctions: readonly FunctionDefinition[] = [
  {
    name: "$field",
    help: "The field of a struct at a position.",
    signature: "(struct: struct, position: int) => any",
    sql: ({ args: [, position] }, struct) => `struct_extract(${struct}, 'f${position?.label ?? ""}')`,
  },
  {
    name: "$item",
    help: "The element of an array at an index from 0, or the value of a map at a key.",
    signature: ["(array: array<T>, index: any) => T", "(map: map<K, V>, key: any) => V"],
    types: subscriptTypes,
    nullable: (collection, index) => isElementNullable(collection, index, fromZero),
    label: (_, collection, key) => `${collection}[${key}]`,
    sql: (call, collection, key) => {
      if (isMap(call)) return `map_extract_value(${collection}, ${key})`;
      const failure = outOfBoundsSql(call, "INVALID_ARRAY_INDEX", collection, key, "get");
      const isOutside = `${collection} IS NOT NULL AND (${key} < 0 OR ${key} >= len(${collection}))`;
      return `CASE WHEN ${isOutside} THEN ${failure} ELSE list_extract(${collection}, ${key}::BIGINT + 1) END`;
    },
  },
  {
    name: "get",
    help: "The element at an index from 0, or null if there is none.",
    signature: "(array: array<T>, index: int) => T",
    nullable: (array, index) => index.kind !== "constant" || isElementNullable(array, index, fromZero),
    sql: "CASE WHEN $1 >= 0 THEN list_extract($0, $1::BIGINT + 1) END",
  },
  {
    ...elementAt,
    name: "element_at",
    help: "An array's element at an index from 1 (from the end if negative), or a map's value for a key.",
    literal: ["index", "key"],
    nullable: (collection, index) => isElementNullable(collection, index, fromOne),
    sql: (call, collection, key) => {
      const failure = outOfBoundsSql(call, "INVALID_ARRAY_INDEX_IN_ELEMENT_AT", collection, key, "try_element_at");
      return elementAtSql(call, collection, key, failure);
    },
  },
  {
    ...elementAt,
    name: "try_element_at",
    help: "Like element_at, but null for an index beyond the array.",
    nullable: (collection, index) => index.kind !== "constant" || isElementNullable(collection, index, fromOne),
    sql: (call, collection, key) => elementAtSql(call, collection, key, "NULL"),
  },
  {
    name: "size",
    aliases: ["cardinality"],
    help: "The number of elements in an array, or of entries in a map.",
    signature: ["(collection: array<T>) => int", "(collection: map<K, V>) => int"],
    sql: (call, collection) => `${isMap(call) ? "cardinality" : "len"}(${collection})::INTEGER`,
  },
  {
    name: "array_size",
    help: "The number of elements in an array.",
    signature: "(array: array<T>) => int",
    sql: "len($0)::INTEGER",
  },
  {
    name: "slice",
    help: "Up to `length` elements from an index that counts from 1, or from the end if negative.",
    signature: "(array: array<T>, start: int, length: int) => same",
    sql: (call, array, start, length) => {
      const refuse = (parameter: string, message: string): string =>
        call.fail("SparkRuntimeException", `INVALID_PARAMETER_VALUE.${parameter}`, message);
      const first = `(CASE WHEN ${start} < 0 THEN len(${array}) + ${start} + 1 ELSE ${start} END)`;
      return unlessNull(
        [array, start, length],
        `CASE WHEN ${start} = 0 THEN ${refuse("START", "'The start of `slice` must be positive or negative, but got 0.'")}
          WHEN ${length} < 0 THEN ${refuse("LENGTH", `'The length of \`slice\` cannot be negative, but got ', ${length}, '.'`)}
          WHEN ${first} < 1 THEN [] ELSE list_slice(${array}, ${first}, ${first} + ${length} - 1) END`,
      );
    },
  },
];
