import { SparkError, unsupported } from "../../errors.ts";
import type { Typed } from "../../typed.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { countArgument } from "../known.ts";
import { checkOrderable, orderKeySql } from "../operator/ordering.ts";

const MAX_PICKS = 100_000;

function requireOrder(name: string, { type, label }: Typed): undefined {
  checkOrderable(name, `${name}(${label})`, type);
  return undefined;
}

function keyAt(call: SqlCall, position: number, sql: string): string {
  const arg = call.args[position];
  return arg ? orderKeySql(call, sql, arg.type) : sql;
}

function extreme(name: "min" | "max", adjective: string): FunctionDefinition[] {
  const by = `${name}_by`;
  return [
    {
      kind: "aggregate",
      name,
      help: `The ${adjective} value.`,
      signature: "(value: any) => same",
      rewrite: (_, value) => requireOrder(name, value),
      sql: (call, value) => {
        const key = keyAt(call, 0, value);
        return key === value ? call.aggregate(name, value) : call.aggregate(`arg_${name}`, value, key);
      },
    },
    {
      kind: "aggregate",
      name: by,
      help: `The value in the row with the ${adjective} key, or an array of those in the first \`k\` such rows.`,
      signature: ["(value: T, key: any) => T", "(value: T, key: any, k: int) => array<T>"],
      rewrite: (build, value, key, k?: Typed) => {
        requireOrder(by, key);
        if (!k) return build.call(`$${by}`, value, key);
        if (build.options.distinct) throw unsupported(`DISTINCT in ${by} with a count`);
        countArgument(by, "k", k, 1, MAX_PICKS);
        return undefined;
      },
      sql: (call, value, key, k) => {
        const ordered = `${value} ORDER BY ${keyAt(call, 1, key)} ${name === "min" ? "ASC" : "DESC"}`;
        return `list_slice(${call.aggregateWhere(`(${key}) IS NOT NULL`, "list", ordered)}, 1, ${k})`;
      },
    },
    {
      kind: "aggregate",
      name: `$${by}`,
      help: "Of rows that tie, the one with the highest position wins.",
      signature: "(value: T, key: any, position?: bigint) => T",
      sql: (call, value, key, position?: string) => {
        const own = keyAt(call, 1, key);
        const rank = position ? `row(${own}, ${name === "min" ? "-" : ""}${position})` : own;
        return call.aggregateWhere(`(${key}) IS NOT NULL`, `arg_${name}_null`, value, rank);
      },
    },
  ];
}

function endSql(end: "first" | "last", call: SqlCall, value: string): string {
  const [, flag] = call.args;
  const skipsNulls = call.ignoreNulls === true || (flag?.kind === "constant" && flag.value === true);
  const condition = skipsNulls ? `(${value}) IS NOT NULL` : undefined;
  if (!call.window) return call.aggregateWhere(condition, end, value);
  // Over a window DuckDB takes `first` for `first_value`, which has no FILTER.
  if (call.filter) return `(${call.aggregateWhere(condition, "list", value)})[${end === "first" ? 1 : -1}]`;
  return call.aggregate(`${end}_value`, skipsNulls ? `${value} IGNORE NULLS` : value);
}

function atEnd(name: string, end: "first" | "last", help: string, aliases?: string[]): FunctionDefinition {
  return {
    kind: "aggregate",
    name,
    aliases,
    help,
    signature: "(value: any, ignoreNulls?: boolean) => same",
    clauses: ["ignoreNulls"],
    clauseLabel: ({ ignoreNulls }, called, value) => `${ignoreNulls ? name : called}(${value})`,
    rewrite: (_build, _value, flag?: Typed) => {
      if (!flag || flag.kind === "constant") return undefined;
      throw new SparkError("AnalysisException", `The second argument of \`${name}\` must be true or false.`);
    },
    sql: (call, value) => endSql(end, call, value),
  };
}

export const pickFunctions: readonly FunctionDefinition[] = [
  ...extreme("min", "smallest"),
  ...extreme("max", "greatest"),
  atEnd("first", "first", "The value in the first row.", ["first_value"]),
  atEnd("last", "last", "The value in the last row.", ["last_value"]),
  atEnd("any_value", "first", "The value in one of the rows."),
];
