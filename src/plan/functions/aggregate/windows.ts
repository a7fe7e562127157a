import { canCast } from "../../cast-rules.ts";
import { analysisError } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import type { Typed } from "../../typed.ts";
import { INT } from "../../types.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { constantArgument } from "../helpers.ts";
import { countArgument, requireFoldable } from "../known.ts";

function ranking(name: string, result: "int" | "double", label: string, help: string): FunctionDefinition {
  return {
    kind: "window",
    name,
    help,
    // Spark takes arguments for the ranks, and ignores them.
    signature: `(${name.endsWith("rank") ? "...ignored: any" : ""}) => ${result}`,
    nullable: false,
    label: () => `${label}()`,
    sql: (call) => `CAST(${call.aggregate(name)} AS ${call.storage(call.type)})`,
  };
}

function skipsNulls(ignoreNulls: boolean | undefined, flag: Typed | undefined): boolean {
  return ignoreNulls === true || (flag?.kind === "constant" && flag.value === true);
}

function nullTreatment(call: SqlCall, flagPosition: number): string {
  return skipsNulls(call.ignoreNulls, call.args[flagPosition]) ? " IGNORE NULLS" : "";
}

function neighbour(name: "lag" | "lead", direction: string): FunctionDefinition {
  return {
    kind: "window",
    name,
    help: `The value \`offset\` rows ${direction} in the window, or the default if there is no such row.`,
    signature: "(value: any, offset?: int, default?: any, ignoreNulls?: boolean) => same",
    types: ({ type }, _offset, fallback?: Typed) => {
      if (!fallback || canCast(fallback.type, type, false)) return { params: [type, INT, type] };
      const message = `The default of \`${name}\` must be "${sqlTypeName(type)}", but is "${sqlTypeName(fallback.type)}".`;
      throw analysisError("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", message);
    },
    literal: ["default"],
    clauses: ["ignoreNulls"],
    nullable: (value, _offset, fallback?: Typed) => value.nullable || (fallback?.nullable ?? true),
    label: (_, value, offset = "1", fallback = "NULL") => `${name}(${value}, ${offset}, ${fallback})`,
    rewrite: (_build, _value, offset?: Typed) => {
      if (offset) requireFoldable(name, offset);
      return undefined;
    },
    sql: (call, value, offset = "1", fallback = "NULL") =>
      call.aggregate(name, value, offset, `${fallback}${nullTreatment(call, 3)}`),
  };
}

export const windowFunctions: readonly FunctionDefinition[] = [
  ranking("row_number", "int", "row_number", "The row's number in the window, from 1."),
  ranking("rank", "int", "RANK", "The rank in the window, with gaps after ties."),
  ranking("dense_rank", "int", "DENSE_RANK", "The rank in the window, with no gaps after ties."),
  ranking("percent_rank", "double", "PERCENT_RANK", "The rank in the window, scaled to run from 0 to 1."),
  ranking(
    "cume_dist",
    "double",
    "cume_dist",
    "The share of the window's rows that come before this one or tie with it.",
  ),
  {
    kind: "window",
    name: "ntile",
    help: "Which of `buckets` even groups of the window's rows holds this one, from 1.",
    signature: "(buckets?: int) => int",
    nullable: false,
    label: (name, buckets = "1") => `${name}(${buckets})`,
    rewrite: (_, buckets?: Typed) => {
      if (buckets) countArgument("ntile", "buckets", buckets);
      return undefined;
    },
    sql: (call, buckets = "1") => `CAST(${call.aggregate("ntile", buckets)} AS INTEGER)`,
  },
  neighbour("lag", "earlier"),
  neighbour("lead", "later"),
  {
    kind: "window",
    name: "nth_value",
    help: "The value in the frame's row number `offset`, from 1.",
    signature: "(value: any, offset: int, ignoreNulls?: boolean) => same",
    clauses: ["ignoreNulls"],
    clauseLabel: ({ ignoreNulls }, name, value, offset, flag) =>
      `${name}(${value}, ${offset})${ignoreNulls || flag === "true" ? " ignore nulls" : ""}`,
    rewrite: (_build, _value, offset, flag?: Typed) => {
      countArgument("nth_value", "offset", offset);
      if (flag) constantArgument("nth_value", flag);
      return undefined;
    },
    sql: (call, value, offset) => call.aggregate("nth_value", value, `${offset}${nullTreatment(call, 2)}`),
  },
];
