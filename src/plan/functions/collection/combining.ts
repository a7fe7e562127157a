import { isAtomic } from "../../cast-rules.ts";
import type { Typed } from "../../typed.ts";
import { arrayType, BINARY, INT, STRING, structType } from "../../types.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { arrayOf, asResult, elementType, filterSql, hasNullSql, indexOfZeroSql, mismatch } from "./shared.ts";
import { quotedTypes, sharedType, structSql, transformSql, unlessNull } from "./shared.ts";

function concatTypes(...parts: Typed[]): Typing {
  const types = parts.map((part) => part.type);
  const isBinary = types.length > 0 && types.every(({ kind }) => kind === "binary");
  const result = isBinary ? BINARY : types.every(isAtomic) ? STRING : sharedType("concat", types);
  if (result.kind === "array" && types.some(({ kind }) => kind === "void")) {
    throw mismatch("DATA_DIFF_TYPES", "concat", `its inputs should all be arrays, but got ${quotedTypes(types)}`);
  }
  if (result.kind === "map" || result.kind === "struct") {
    throw mismatch(
      "UNEXPECTED_INPUT_TYPE",
      "concat",
      `it takes strings, binaries or arrays, not ${quotedTypes(types)}`,
    );
  }
  return { params: parts.map(() => result), result };
}

function additionTypes(name: string, array: Typed, value: Typed): Typing {
  const element = elementType(name, "ARRAY_FUNCTION_DIFF_TYPES", [arrayOf(array).element, value.type]);
  const result = arrayType(element);
  return { params: name === "array_insert" ? [result, INT, element] : [result, element], result };
}

function insertSql(call: SqlCall, array: string, index: string, value: string): string {
  const nulls = (count: string): string =>
    transformSql(call, `range(${count})`, (_) => call.literal(null, arrayOf(call).element));
  // How many elements come before the new one. Beyond either end, nulls fill the gap.
  const before = `(CASE WHEN ${index} > 0 THEN ${index} - 1 ELSE len(${array}) + ${index} + 1 END)`;
  const head = `list_slice(${array}, 1, greatest(${before}, 0)), ${nulls(`${before} - len(${array})`)}`;
  const tail = `${nulls(`-${before}`)}, list_slice(${array}, greatest(${before}, 0) + 1, len(${array}))`;
  const inserted = `CASE WHEN ${index} = 0 THEN ${indexOfZeroSql(call)} ELSE list_concat(${head}, [${value}], ${tail}) END`;
  return unlessNull([array, index], inserted);
}

/** A column, a field or an alias names its part of the zipped structs; any other array goes by its position. */
function zippedName(array: Typed, position: number): string {
  const alias = / AS ([^()]+)$/.exec(array.label)?.[1];
  if (alias !== undefined || array.kind === "attribute") return alias ?? array.label;
  const isField = array.kind === "call" && (array.name === "$field" || array.name === "transform");
  return (isField ? /[^.)]+$/.exec(array.label)?.[0] : undefined) ?? String(position);
}

export const combiningFunctions: readonly FunctionDefinition[] = [
  {
    name: "concat",
    help: "Strings, binaries or arrays joined end to end. Null if any is null.",
    signature: "(...parts: any) => any",
    types: concatTypes,
    sql: (call, ...parts) =>
      call.type.kind === "array"
        ? unlessNull(parts, `list_concat(${parts.join(", ")}, [])`)
        : `(${parts.join(" || ") || "''"})`,
  },
  {
    name: "array_append",
    help: "The array with the value added at its end.",
    signature: "(array: array<T>, value: any) => array<T>",
    literal: ["value"],
    types: (array, value) => additionTypes("array_append", array, value),
    nullable: (array) => array.nullable,
    sql: (_, array, value) => unlessNull([array], `list_concat(${array}, [${value}])`),
  },
  {
    name: "array_prepend",
    help: "The array with the value added at its start.",
    signature: "(array: array<T>, value: any) => array<T>",
    literal: ["value"],
    types: (array, value) => additionTypes("array_prepend", array, value),
    nullable: (array) => array.nullable,
    sql: (_, array, value) => unlessNull([array], `list_concat([${value}], ${array})`),
  },
  {
    name: "array_insert",
    help: "The array with the value at an index from 1, or from the end if negative. Nulls fill any gap.",
    signature: "(array: array<T>, index: int, value: any) => array<T>",
    literal: ["value"],
    types: (array, index, value) => {
      if (["tinyint", "smallint", "int"].includes(index.type.kind)) return additionTypes("array_insert", array, value);
      throw mismatch(
        "UNEXPECTED_INPUT_TYPE",
        "array_insert",
        `the index must be an "INT", not ${quotedTypes([index.type])}`,
      );
    },
    nullable: (array, index) => array.nullable || index.nullable,
    sql: insertSql,
  },
  {
    name: "array_repeat",
    help: "An array of the value, `count` times.",
    signature: "(value: T, count: int) => array<T>",
    types: (value) => ({ result: arrayType(value.type, value.nullable) }),
    nullable: (_, count) => count.nullable,
    sql: (call, value, count) =>
      asResult(
        call,
        transformSql(call, `range(${count})`, (_) => value),
      ),
  },
  {
    name: "array_join",
    help: "The elements as one string. Nulls are left out, unless a replacement is given.",
    signature: "(array: array<string>, delimiter: string, nullReplacement?: string) => string",
    literal: ["delimiter", "nullReplacement"],
    sql: (call, array, delimiter, ...replacement) => {
      const filled = transformSql(call, array, (item) => `coalesce(${[item, ...replacement].join(", ")})`);
      const present = filterSql(call, filled, (item) => `${item} IS NOT NULL`);
      const parts = transformSql(
        call,
        present,
        (item, i) => `CASE WHEN ${i} > 1 THEN ${delimiter} || ${item} ELSE ${item} END`,
      );
      return unlessNull([array, delimiter, ...replacement], `coalesce(list_aggregate(${parts}, 'string_agg', ''), '')`);
    },
  },
  {
    name: "arrays_zip",
    help: "An array whose n-th struct holds the n-th element of each array.",
    signature: "(...arrays: array<any>) => array<struct>",
    types: (...arrays) => {
      const fields = arrays.map((array, i) => ({
        name: zippedName(array, i),
        type: arrayOf(array).element,
        nullable: true,
      }));
      return { result: arrayType(structType(fields), false) };
    },
    sql: (call, ...arrays) => {
      const positions = `range(greatest(${["0", ...arrays.map((array) => `len(${array})`)].join(", ")}))`;
      const zipped = transformSql(call, positions, (i) =>
        structSql(arrays.map((array) => `list_extract(${array}, ${i} + 1)`)),
      );
      return unlessNull(arrays, zipped);
    },
  },
  {
    name: "flatten",
    help: "The elements of an array of arrays, as one array. Null if any of them is null.",
    signature: "(arrays: array<array<T>>) => array<T>",
    types: (arrays) => ({ result: arrayOf({ type: arrayOf(arrays).element }) }),
    nullable: (arrays) => arrays.nullable || arrayOf(arrays).containsNull,
    sql: (call, arrays) => `CASE WHEN NOT ${hasNullSql(call, arrays)} THEN flatten(${arrays}) END`,
  },
];
