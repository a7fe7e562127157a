import type { FunctionDefinition } from "../definition.ts";

/** The analyzer answers these from the grouping set that a row belongs to, so they have no lowering. */
export const groupingFunctions: readonly FunctionDefinition[] = [
  {
    name: "grouping",
    kind: "aggregate",
    help: "1 if a rollup, cube or grouping set has summed over this key, otherwise 0.",
    signature: "(key: any) => tinyint",
    nullable: false,
  },
  {
    name: "grouping_id",
    kind: "aggregate",
    help: "The grouping() flags of all the keys, as the bits of one number.",
    signature: "(...keys: any) => bigint",
    nullable: false,
  },
];
