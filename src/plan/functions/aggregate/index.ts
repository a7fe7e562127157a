import type { FunctionDefinition } from "../definition.ts";
import { groupingFunctions } from "./grouping.ts";

const aggregate = { kind: "aggregate" } as const;

export const aggregateFunctions: readonly FunctionDefinition[] = [
  ...groupingFunctions,
  {
    ...aggregate,
    name: "count",
    help: "The number of rows in which the value is not null.",
    signature: "(value: any) => bigint",
    nullable: false,
    sql: (call, value) => call.aggregate("count", value),
  },
  {
    ...aggregate,
    name: "sum",
    help: "The total.",
    signature: ["(x: double) => double", "(x: integral) => bigint"],
    sql: (call, x) => `CAST(${call.aggregate("sum", x)} AS ${call.storage(call.type)})`,
  },
  {
    ...aggregate,
    name: "avg",
    aliases: ["mean"],
    help: "The mean.",
    signature: "(x: double) => double",
    sql: (call, x) => call.aggregate("avg", x),
  },
  {
    ...aggregate,
    name: "min",
    help: "The smallest value.",
    signature: "(value: any) => same",
    sql: (call, value) => call.aggregate("min", value),
  },
  {
    ...aggregate,
    name: "max",
    help: "The greatest value.",
    signature: "(value: any) => same",
    sql: (call, value) => call.aggregate("max", value),
  },
  {
    kind: "window",
    name: "dense_rank",
    help: "The rank in the window, with no gaps after ties.",
    signature: "() => int",
    nullable: false,
    label: () => "DENSE_RANK()",
    sql: (call) => `CAST(${call.aggregate("dense_rank")} AS INTEGER)`,
  },
];
