import { analysisError } from "../../errors.ts";
import type { Typed } from "../../typed.ts";
import { VOID } from "../../types.ts";
import type { Value } from "../../values/index.ts";
import type { Builder, FunctionDefinition } from "../definition.ts";
import { constantArgument } from "../helpers.ts";
import { firstInMapOrder, hasSetOrder } from "./set-order.ts";

/** The one ordering of a call's WITHIN GROUP clause. */
export function orderedValue(name: string, { options }: Builder): Typed {
  const [order, ...more] = options.withinGroup ?? [];
  if (order && more.length === 0) return order.key;
  const errorClass = `INVALID_WITHIN_GROUP_EXPRESSION.${order ? "WRONG_NUM_ORDERINGS" : "WITHIN_GROUP_MISSING"}`;
  throw analysisError(errorClass, `\`${name}\` needs WITHIN GROUP with one ordering.`);
}

function rewriteMode(build: Builder, value?: Typed, deterministic?: Typed): Typed | undefined {
  if (!value) return build.call("$mode", orderedValue("mode", build));
  if (build.options.withinGroup) {
    const message = "`mode` takes either a value or WITHIN GROUP, not both.";
    throw analysisError("INVALID_WITHIN_GROUP_EXPRESSION.WRONG_NUM_ORDERINGS", message);
  }
  if (deterministic && constantArgument("mode", deterministic)) return undefined;
  const mode = build.call("$mode", value);
  const followsHashes = hasSetOrder(value.type) && !build.options.window && !build.options.distinct;
  return followsHashes ? build.call("$any_mode", mode, build.call("$list", value)) : mode;
}

export const modeFunctions: readonly FunctionDefinition[] = [
  {
    kind: "aggregate",
    name: "mode",
    help: "The most frequent value. Of several, `deterministic` takes the lowest, and WITHIN GROUP the first.",
    signature: "(value?: any, deterministic?: boolean) => same",
    clauses: ["withinGroup"],
    // Spark's name for the column has the direction reversed.
    clauseLabel: ({ withinGroup: [order] = [] }, _name, value, deterministic) => {
      if (order) return `mode() WITHIN GROUP (ORDER BY ${order.key.label}${order.descending ? "" : " DESC"})`;
      return deterministic === "true" ? `mode() WITHIN GROUP (ORDER BY ${value} DESC)` : `mode(${value})`;
    },
    rewrite: rewriteMode,
    sql: (call, value) => call.aggregate("mode", `${value} ORDER BY ${value}`),
  },
  {
    kind: "aggregate",
    name: "$mode",
    help: "The most frequent value, and of several the one that comes first.",
    signature: "(value: any) => same",
    sql: (call, value) => call.aggregate("mode", value),
  },
  {
    name: "$any_mode",
    help: "The mode that the engine found.",
    signature: "(mode: T, values: array<T>) => T",
    sql: "$0",
    onSmallInputs: "$hashed_mode",
  },
  {
    name: "$hashed_mode",
    help: "Of the most frequent values, the one that Spark meets first.",
    signature: "(mode: T, values: array<T>) => T",
    compute:
      ({ params: [type = VOID] }) =>
      (_mode: Value, values: Value[]) => {
        const counts = new Map<unknown, { value: Value; count: number }>();
        for (const value of values) {
          const key = value instanceof Date ? value.getTime() : value;
          counts.set(key, { value, count: (counts.get(key)?.count ?? 0) + 1 });
        }
        const most = [...counts.values()].reduce((highest, { count }) => Math.max(highest, count), 0);
        const tied = [...counts.values()].flatMap(({ value, count }) => (count === most ? [value] : []));
        return firstInMapOrder(tied, type, counts.size);
      },
  },
];
