import { containsType } from "../../cast-rules.ts";
import { castTo } from "../../coercion.ts";
import { analysisError } from "../../errors.ts";
import { type AggregateOptions, constant, type Order, type Typed } from "../../typed.ts";
import { arrayType, BOOLEAN, type DataType, INT, STRING } from "../../types.ts";
import type { Value } from "../../values/index.ts";
import { fingerprint } from "../../walk.ts";
import type { Builder, FunctionDefinition, SqlCall } from "../definition.ts";
import { requireFoldable } from "../known.ts";
import { hasSetOrder, inSetOrder } from "./set-order.ts";

export function orderLabel({ key, descending, nullsFirst }: Order): string {
  return `${key.label} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}

function keepsNulls({ ignoreNulls }: AggregateOptions): boolean {
  return ignoreNulls === false;
}

function collectedLabel(name: string): FunctionDefinition["clauseLabel"] {
  return (options, _called, value) => `${name}(${value})${keepsNulls(options) ? " RESPECT NULLS" : ""}`;
}

function collected(build: Builder, row: string, value: Typed): Typed {
  const type = arrayType(value.type, keepsNulls(build.options));
  return { ...build.call(keepsNulls(build.options) ? `${row}_with_nulls` : row, value), type, nullable: false };
}

function collector(name: string, isSet: boolean, withNulls: boolean): FunctionDefinition {
  return {
    kind: "aggregate",
    name,
    help: "The values as an array, which is empty if there are none.",
    signature: "(value: T) => array<T>",
    sql: (call, value) => {
      const condition = withNulls ? undefined : `(${value}) IS NOT NULL`;
      const list = call.aggregateWhere(condition, "list", isSet && !call.distinct ? `DISTINCT ${value}` : value);
      return `coalesce(${list}, []::${call.storage(call.type)})`;
    },
  };
}

function collectSet(build: Builder, value: Typed): Typed {
  if (containsType(value.type, ({ kind }) => kind === "map")) {
    throw analysisError("DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE", "The input of `collect_set` cannot hold a map.");
  }
  const set = collected(build, "$set", value);
  return hasSetOrder(value.type) ? { ...build.call("$in_any_order", set), type: set.type } : set;
}

function rewriteListagg(build: Builder, value: Typed, delimiter?: Typed): Typed | undefined {
  if (delimiter) requireFoldable("listagg", delimiter);
  const { distinct, withinGroup = [] } = build.options;
  const [order] = withinGroup;
  if (!distinct || !order) return undefined;
  const own = [value, ...(value.kind === "call" && value.name === "cast" ? value.args : [])].map(fingerprint);
  if (!withinGroup.every(({ key }) => own.includes(fingerprint(key)))) {
    throw analysisError(
      "INVALID_WITHIN_GROUP_EXPRESSION.MISMATCH_WITH_DISTINCT_INPUT",
      "With DISTINCT, `listagg` can only be ordered by the value that it joins.",
    );
  }
  return fingerprint(order.key) === fingerprint(value) ? undefined : sortedThenJoined(build, order, delimiter);
}

/** DuckDB orders distinct values only by themselves, so these become text once they are in order. */
function sortedThenJoined({ call }: Builder, { key, descending }: Order, delimiter?: Typed): Typed {
  const list = call("$list", key);
  const keys = list.kind === "aggregate" ? { ...list, withinGroup: undefined } : list;
  const texts = castTo(call("sort_array", keys, constant(!descending, BOOLEAN)), arrayType(STRING));
  const nothing = constant("", STRING);
  const joined = call("array_join", texts, call("coalesce", delimiter ?? nothing, nothing));
  return call("when", call(">", call("size", keys), constant(0, INT)), joined);
}

function listaggSql(call: SqlCall, value: string, delimiter = "NULL"): string {
  const isBinary = call.type.kind === "binary";
  const values = call.aggregateWhere(`(${value}) IS NOT NULL`, "list", value);
  if (!isBinary) return `list_aggregate(${values}, 'string_agg', coalesce(${delimiter}, ''))`;
  const digits = `list_transform(${values}, ${call.lambda((bytes) => `hex(${bytes})`)})`;
  return `unhex(list_aggregate(${digits}, 'string_agg', coalesce(hex(${delimiter}::BLOB), '')))`;
}

function elementOf(type: DataType): DataType {
  return type.kind === "array" ? type.element : type;
}

export const listFunctions: readonly FunctionDefinition[] = [
  {
    kind: "aggregate",
    name: "collect_list",
    aliases: ["array_agg"],
    help: "The values that are not null, as an array.",
    signature: "(value: T) => array<T>",
    clauses: ["ignoreNulls"],
    nullable: false,
    clauseLabel: collectedLabel("collect_list"),
    rewrite: (build, value) => collected(build, "$list", value),
  },
  {
    kind: "aggregate",
    name: "collect_set",
    help: "The distinct values that are not null, as an array in no promised order.",
    signature: "(value: T) => array<T>",
    clauses: ["ignoreNulls"],
    nullable: false,
    clauseLabel: collectedLabel("collect_set"),
    rewrite: collectSet,
  },
  {
    kind: "aggregate",
    name: "listagg",
    aliases: ["string_agg"],
    help: "The values that are not null, joined by the delimiter.",
    signature: ["(value: string, delimiter?: string) => string", "(value: binary, delimiter?: binary) => binary"],
    literal: ["delimiter"],
    clauses: ["withinGroup"],
    clauseLabel: ({ withinGroup }, name, value, delimiter = "NULL") => {
      const order = withinGroup ? ` WITHIN GROUP (ORDER BY ${withinGroup.map(orderLabel).join(", ")})` : "";
      return `${withinGroup ? "listagg" : name}(${value}, ${delimiter})${order}`;
    },
    rewrite: rewriteListagg,
    sql: listaggSql,
  },
  collector("$list", false, false),
  collector("$list_with_nulls", false, true),
  collector("$set", true, false),
  collector("$set_with_nulls", true, true),
  {
    name: "$in_any_order",
    help: "The values as they are.",
    signature: "(values: array<T>) => same",
    sql: "$0",
    onSmallInputs: "$in_set_order",
  },
  {
    name: "$in_set_order",
    help: "Distinct values in the order in which Spark's hash set gives them.",
    signature: "(values: array<T>) => same",
    compute:
      ({ result }) =>
      (values: Value[]) =>
        inSetOrder(values, elementOf(result)),
  },
];
