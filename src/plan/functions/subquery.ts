import type { FunctionDefinition } from "./definition.ts";

export const subqueryFunctions: readonly FunctionDefinition[] = [
  {
    name: "$only",
    help: "The value of a scalar subquery that gave this many rows.",
    signature: "(rows: bigint, value: T) => T",
    sql: (call, rows, value) => {
      const message = "'More than one row returned by a subquery used as an expression.'";
      const failure = call.fail("SparkException", "SCALAR_SUBQUERY_TOO_MANY_ROWS", message);
      return `CASE WHEN ${rows} > 1 THEN ${failure} ELSE ${value} END`;
    },
  },
];
