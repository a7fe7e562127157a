import type { Typed } from "../../typed.ts";
import { arrayType, BOOLEAN, type DataType, mapType, sameType, VOID } from "../../types.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { arrayOf, asResult, checkedMapSql, checkKeyType, distinctSql, filterSql, isFirstNullable } from "./shared.ts";
import { mapOf, mismatch, quotedTypes, structSql, transformSql, unlessNull } from "./shared.ts";

const IDENTITY = "lambdafunction(namedlambdavariable(), namedlambdavariable())";

const overArray = { nullable: isFirstNullable, nullableParams: (array: Typed) => [arrayOf(array).containsNull, false] };
const overMap = { nullable: isFirstNullable, nullableParams: (map: Typed) => [false, mapOf(map).valueContainsNull] };
const overTwo = { nullable: (left: Typed, right: Typed) => left.nullable || right.nullable };

const withIndex = (call: SqlCall) => (item: string, i: string) => call.apply(1, item, `(${i} - 1)::INTEGER`);
const withEntry = (call: SqlCall) => (entry: string) => call.apply(1, `${entry}.key`, `${entry}.value`);

/** DuckDB's accumulator must have the elements' type, so both travel in one struct. */
function foldSql(
  call: SqlCall,
  array: string,
  zero: string,
  type: DataType,
  merge: (sum: string, item: string) => string,
): string {
  const state = (sum: string): string =>
    structSql([`CAST(${sum} AS ${call.storage(type)})`, call.literal(null, arrayOf(call.args[0]).element)]);
  const items = transformSql(call, array, (item) => structSql([call.literal(null, type), item]));
  const step = call.lambda((sum, item) => state(merge(`${sum}.f0`, `${item}.f1`)));
  return `struct_extract(list_reduce(list_concat([${state(zero)}], ${items}), ${step}), 'f0')`;
}

/** `exists` or `forall`, which stop at the first element that gives `decisive`. */
function quantifier(name: string, help: string, decisive: boolean): FunctionDefinition {
  return {
    ...overArray,
    name,
    help,
    signature: "(array: array<T>, predicate: (T) => boolean) => boolean",
    nullable: (array, predicate) => array.nullable || predicate.nullable,
    sql: (call, array) => {
      const merge = (soFar: string, item: string): string =>
        `CASE WHEN ${soFar} = ${decisive} THEN ${decisive} ELSE ${soFar} ${decisive ? "OR" : "AND"} (${call.apply(1, item)}) END`;
      return unlessNull([array], foldSql(call, array, String(!decisive), BOOLEAN, merge));
    },
  };
}

export const lambdaFunctions: readonly FunctionDefinition[] = [
  {
    ...overArray,
    name: "transform",
    help: "The function's result for each element, which it may take with its index from 0.",
    signature: "(array: array<T>, f: (T, int?) => U) => array<U>",
    types: (_, f) => ({ result: arrayType(f.type, f.nullable) }),
    sql: (call, array) => asResult(call, transformSql(call, array, withIndex(call))),
  },
  {
    ...overArray,
    name: "filter",
    help: "The elements for which the predicate is true. It may also take the index from 0.",
    signature: "(array: array<T>, predicate: (T, int?) => boolean) => same",
    sql: (call, array) => filterSql(call, array, withIndex(call)),
  },
  quantifier("exists", "Whether the predicate is true for some element.", true),
  quantifier("forall", "Whether the predicate is true for every element.", false),
  {
    name: "aggregate",
    aliases: ["reduce"],
    help: "Merges each element into a starting value, from left to right, and may apply a last function to the result.",
    signature: "(array: array<T>, start: A, merge: (A, T) => any, finish?: (A) => any) => A",
    types: (_, start, merge, finish?: Typed) => {
      if (sameType(start.type, merge.type)) return { result: (finish ?? start).type };
      const reason = `the merge function must give ${quotedTypes([start.type])}, as the starting value does, but gives ${quotedTypes([merge.type])}`;
      throw mismatch("UNEXPECTED_INPUT_TYPE", "aggregate", reason);
    },
    nullable: (array, _start, _merge, finish?: Typed) => array.nullable || (finish?.nullable ?? true),
    label: (name, array, start, merge, finish = IDENTITY) => `${name}(${array}, ${start}, ${merge}, ${finish})`,
    sql: (call, array, start) => {
      const merged = foldSql(call, array, start, call.args[1]?.type ?? VOID, (sum, item) => call.apply(2, sum, item));
      return unlessNull([array], call.args.length > 3 ? call.bind(merged, (sum) => call.apply(3, sum)) : merged);
    },
  },
  {
    ...overTwo,
    name: "zip_with",
    help: "The function's result for the elements at each position. Nulls lengthen the shorter array.",
    signature: "(left: array<T>, right: array<U>, f: (T, U) => R) => array<R>",
    types: (_left, _right, f) => ({ result: arrayType(f.type, f.nullable) }),
    sql: (call, left, right) => {
      const zipped = transformSql(call, `list_zip(${left}, ${right})`, (pair) =>
        call.apply(2, `${pair}[1]`, `${pair}[2]`),
      );
      return unlessNull([left, right], asResult(call, zipped));
    },
  },
  {
    ...overMap,
    name: "map_filter",
    help: "The entries for whose key and value the predicate is true.",
    signature: "(map: map<K, V>, predicate: (K, V) => boolean) => same",
    sql: (call, map) => `map_from_entries(${filterSql(call, `map_entries(${map})`, withEntry(call))})`,
  },
  {
    ...overMap,
    name: "transform_keys",
    help: "The map with each key replaced by the function's result for its entry.",
    signature: "(map: map<K, V>, f: (K, V) => R) => map<R, V>",
    types: (map, f) => {
      checkKeyType("transform_keys", f.type);
      return { result: { ...mapOf(map), key: f.type } };
    },
    sql: (call, map) =>
      checkedMapSql(call, transformSql(call, `map_entries(${map})`, withEntry(call)), `map_values(${map})`),
  },
  {
    ...overMap,
    name: "transform_values",
    help: "The map with each value replaced by the function's result for its entry.",
    signature: "(map: map<K, V>, f: (K, V) => R) => map<K, R>",
    types: (map, f) => ({ result: mapType(mapOf(map).key, f.type, f.nullable) }),
    sql: (call, map) =>
      asResult(call, `map(map_keys(${map}), ${transformSql(call, `map_entries(${map})`, withEntry(call))})`),
  },
  {
    ...overTwo,
    name: "map_zip_with",
    help: "A map of the keys of both maps, with the function's result for each key and its two values.",
    signature: "(left: map<K, V>, right: map<K, W>, f: (K, V, W) => R) => map<K, R>",
    nullableParams: () => [false],
    types: (_left, _right, f) => ({
      result: mapType((f.kind === "lambda" ? f.params[0]?.type : undefined) ?? VOID, f.type, f.nullable),
    }),
    sql: (call, left, right) => {
      const zipped = call.bind(distinctSql(call, `list_concat(map_keys(${left}), map_keys(${right}))`), (keys) => {
        const values = transformSql(call, keys, (key) =>
          call.apply(2, key, `map_extract_value(${left}, ${key})`, `map_extract_value(${right}, ${key})`),
        );
        return `map(${keys}, ${values})`;
      });
      return unlessNull([left, right], asResult(call, zipped));
    },
  },
];
