import type { Typed } from "../../typed.ts";
import { arrayType, type DataType } from "../../types.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { checkOrderable } from "../operator/ordering.ts";
import { arrayOf, distinctSql, elementType, filterSql, hasNullSql, mismatch, unlessNull } from "./shared.ts";

/** Types a search of an array for a value. */
function searchTypes(name: string, array: Typed, value: Typed, allowDecimals = false): [DataType, DataType] {
  if (value.type.kind === "void" && name === "array_contains") {
    throw mismatch("NULL_TYPE", name, "an untyped NULL cannot be looked for");
  }
  const { element, containsNull } = arrayOf(array);
  const type = elementType(name, "ARRAY_FUNCTION_DIFF_TYPES", [element, value.type], { allowDecimals });
  checkOrderable(name, name, type);
  return [arrayType(type, containsNull), type];
}

function pairTypes(name: string, left: Typed, right: Typed, containsNull: boolean): Typing {
  const type = elementType(name, "BINARY_ARRAY_DIFF_TYPES", [arrayOf(left).element, arrayOf(right).element]);
  checkOrderable(name, name, type);
  return {
    params: [left, right].map((array) => arrayType(type, holdsNull(array))),
    result: arrayType(type, containsNull),
  };
}

const holdsNull = (array: Typed): boolean => arrayOf(array).containsNull;

/** The distinct elements of `left` whose position in `right` passes `test`. */
function membersSql(call: SqlCall, left: string, right: string, test: string): string {
  const members = call.bind(right, (others) =>
    filterSql(call, left, (item) => `list_position(${others}, ${item}) ${test}`),
  );
  return unlessNull([right], distinctSql(call, members));
}

const PAIR = "(left: array<T>, right: array<U>) => array<T>";

export const setFunctions: readonly FunctionDefinition[] = [
  {
    name: "array_contains",
    help: "Whether the array holds the value. Null if it does not, but holds a null.",
    signature: "(array: array<T>, value: any) => boolean",
    literal: ["value"],
    types: (array, value) => ({ params: searchTypes("array_contains", array, value, true) }),
    nullable: (array, value) => array.nullable || value.nullable || holdsNull(array),
    sql: (call, array, value) =>
      `(list_contains(${array}, ${value}) OR CASE WHEN NOT ${hasNullSql(call, array)} THEN false END)`,
  },
  {
    name: "array_position",
    help: "The position, from 1, of the first element that equals the value, or 0.",
    signature: "(array: array<T>, value: any) => bigint",
    literal: ["value"],
    types: (array, value) => ({ params: searchTypes("array_position", array, value) }),
    sql: (_, array, value) => unlessNull([array, value], `coalesce(list_position(${array}, ${value}), 0)::BIGINT`),
  },
  {
    name: "array_remove",
    help: "The array without the elements that equal the value.",
    signature: "(array: array<T>, value: any) => same",
    literal: ["value"],
    types: (array, value) => {
      const params = searchTypes("array_remove", array, value);
      return { params, result: params[0] };
    },
    sql: (call, array, value) =>
      unlessNull(
        [value],
        filterSql(call, array, (item) => `${item} IS DISTINCT FROM ${value}`),
      ),
  },
  {
    name: "array_compact",
    help: "The array without its nulls.",
    signature: "(array: array<T>) => same",
    types: (array) => ({ result: arrayType(arrayOf(array).element, false) }),
    sql: (call, array) => filterSql(call, array, (item) => `${item} IS NOT NULL`),
  },
  {
    name: "array_distinct",
    help: "The first of each different element, in order.",
    signature: "(array: array<T>) => same",
    types: (array) => {
      checkOrderable("array_distinct", "array_distinct", array.type);
      return {};
    },
    sql: distinctSql,
  },
  {
    name: "array_union",
    help: "The different elements of both arrays, in order.",
    signature: PAIR,
    types: (left, right) => pairTypes("array_union", left, right, holdsNull(left) || holdsNull(right)),
    sql: (call, left, right) => unlessNull([left, right], distinctSql(call, `list_concat(${left}, ${right})`)),
  },
  {
    name: "array_intersect",
    help: "The different elements of the first array that the second holds too.",
    signature: PAIR,
    types: (left, right) => pairTypes("array_intersect", left, right, holdsNull(left) && holdsNull(right)),
    sql: (call, left, right) => membersSql(call, left, right, "IS NOT NULL"),
  },
  {
    name: "array_except",
    help: "The different elements of the first array that the second lacks.",
    signature: PAIR,
    types: (left, right) => pairTypes("array_except", left, right, holdsNull(left)),
    sql: (call, left, right) => membersSql(call, left, right, "IS NULL"),
  },
  {
    name: "arrays_overlap",
    help: "Whether the arrays share an element. Null if they do not, neither is empty, and one holds a null.",
    signature: "(left: array<T>, right: array<U>) => boolean",
    types: (left, right) => ({ params: pairTypes("arrays_overlap", left, right, true).params }),
    nullable: (...arrays) => arrays.some((array) => array.nullable || holdsNull(array)),
    sql: (call, left, right) =>
      unlessNull(
        [left, right],
        `CASE WHEN len(${filterSql(call, left, (item) => `list_contains(${right}, ${item})`)}) > 0 THEN true
          WHEN len(${left}) = 0 OR len(${right}) = 0 OR NOT (${hasNullSql(call, left)} OR ${hasNullSql(call, right)}) THEN false END`,
      ),
  },
];
