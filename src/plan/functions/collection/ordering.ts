import { isAtomic } from "../../cast-rules.ts";
import { constant, type Typed } from "../../typed.ts";
import { BIGINT } from "../../types.ts";
import type { Value } from "../../values/index.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { constantArgument } from "../helpers.ts";
import { checkOrderable, orderKeySql } from "../operator/ordering.ts";
import { mersenneTwister } from "./mersenne-twister.ts";
import { arrayOf, filterSql, isFirstNullable, mismatch, quotedTypes, transformSql } from "./shared.ts";

const V = "namedlambdavariable()";
const NATURAL_ORDER =
  `lambdafunction((IF(((${V} IS NULL) AND (${V} IS NULL)), 0, (IF((${V} IS NULL), 1, (IF((${V} IS NULL), -1, ` +
  `(IF((${V} < ${V}), -1, (IF((${V} > ${V}), 1, 0)))))))))), ${V}, ${V})`;

function orderable(name: string): (array: Typed) => Partial<Typing> {
  return (array) => {
    checkOrderable(name, `${name}(${array.label})`, array.type);
    return {};
  };
}

function sortSql(call: SqlCall, array: string, direction: "ASC" | "DESC", nulls: "FIRST" | "LAST"): string {
  const { element } = arrayOf(call.args[0]);
  const order = `'${direction}', 'NULLS ${nulls}'`;
  if (isAtomic(element)) return `list_sort(${array}, ${order})`;
  const keys = transformSql(call, array, (item) => orderKeySql(call, item, element));
  return `list_select(${array}, list_grade_up(${keys}, ${order}))`;
}

/** Ranks each element by how many precede it. As in Java's stable sort, the later of two is compared with the earlier. */
function comparatorSortSql(call: SqlCall, array: string): string {
  const failure = call.fail(
    "SparkException",
    "COMPARATOR_RETURNS_NULL",
    "'The comparator of `array_sort` returned NULL.'",
  );
  return call.bind(array, (all) => {
    const precedes = (other: string, own: string): string => {
      const order = call.apply(1, `${all}[greatest(${other}, ${own})]`, `${all}[least(${other}, ${own})]`);
      return `CASE WHEN ${other} <> ${own} THEN (coalesce(${order}, ${failure}) < 0) = (${other} > ${own}) END`;
    };
    const positions = `generate_series(1, len(${all}))`;
    const ranks = transformSql(
      call,
      positions,
      (own) => `[len(${filterSql(call, positions, (other) => precedes(other, own))}), ${own}]`,
    );
    return `list_select(${all}, list_grade_up(${ranks}))`;
  });
}

function extreme(name: string, help: string, direction: "ASC" | "DESC"): FunctionDefinition {
  return {
    name,
    help,
    signature: "(array: array<T>) => T",
    types: orderable(name),
    nullable: true,
    sql: (call, array) => `list_extract(${sortSql(call, array, direction, "LAST")}, 1)`,
  };
}

function shuffler(): (array: Value[], seed: number | bigint, partition: number) => Value {
  let nextBelow: ((bound: number) => number) | undefined;
  return (array, seed, partition) => {
    nextBelow ??= mersenneTwister(BigInt(seed) + BigInt(partition));
    const shuffled: Value[] = [];
    for (const [i, item] of array.entries()) {
      const j = nextBelow(i + 1);
      shuffled[i] = shuffled[j] ?? null;
      shuffled[j] = item;
    }
    return shuffled;
  };
}

export const orderingFunctions: readonly FunctionDefinition[] = [
  extreme("array_min", "The smallest element that is not null.", "ASC"),
  extreme("array_max", "The greatest element that is not null.", "DESC"),
  {
    name: "sort_array",
    help: "The array in ascending order with nulls first, or descending with nulls last.",
    signature: "(array: array<T>, ascending?: boolean) => same",
    types: orderable("sort_array"),
    label: (name, array, ascending = "true") => `${name}(${array}, ${ascending})`,
    sql: (call, array, ascending = "true") => {
      const [up, down] = [sortSql(call, array, "ASC", "FIRST"), sortSql(call, array, "DESC", "LAST")];
      return ascending === "true" ? up : `CASE WHEN ${ascending} THEN ${up} WHEN NOT ${ascending} THEN ${down} END`;
    },
  },
  {
    name: "array_sort",
    help: "The array in ascending order with nulls last, or by a comparator that gives a negative, zero or positive int.",
    signature: "(array: array<T>, comparator?: (T, T) => any) => same",
    types: (array, comparator?: Typed) => {
      if (!comparator) return orderable("array_sort")(array);
      if (comparator.type.kind === "int") return {};
      const reason = `the comparator must give an "INT", not ${quotedTypes([comparator.type])}`;
      throw mismatch("UNEXPECTED_RETURN_TYPE", "array_sort", reason);
    },
    nullable: isFirstNullable,
    label: (name, array, comparator = NATURAL_ORDER) => `${name}(${array}, ${comparator})`,
    sql: (call, array) => (call.args.length > 1 ? comparatorSortSql(call, array) : sortSql(call, array, "ASC", "LAST")),
  },
  {
    name: "reverse",
    help: "A string, a binary or an array, backwards.",
    signature: ["(value: string) => string", "(value: binary) => binary", "(value: array<T>) => same"],
    sql: (call, value) => {
      if (call.type.kind === "array") return `list_slice(${value}, -1, 1, -1)`;
      if (call.type.kind === "binary") return `unhex(regexp_replace(reverse(hex(${value})), '(.)(.)', '\\2\\1', 'g'))`;
      // DuckDB keeps an accent with its letter, and Spark reverses code points.
      const codePoints = `list_reverse(regexp_extract_all(${value}, '(?s).'))`;
      return `CASE WHEN strlen(${value}) > length(${value}) THEN array_to_string(${codePoints}, '') ELSE reverse(${value}) END`;
    },
  },
  {
    name: "shuffle",
    help: "The array in a random order, which a seed makes repeatable.",
    signature: "(array: array<T>, seed?: bigint) => same",
    label: (name, array) => `${name}(${array})`,
    rewrite: (build, array, seed?: Typed) => {
      const value = seed ? constantArgument("shuffle", seed) : Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
      return build.call("$shuffle", array, constant(value, BIGINT), build.call("spark_partition_id"));
    },
  },
  {
    name: "$shuffle",
    help: "The array in the next order of a partition's random sequence.",
    signature: "(array: array<T>, seed: bigint, partition: int) => same",
    compute: shuffler,
  },
];
