import type { Value } from "../../values/index.ts";
import type { FunctionDefinition } from "../definition.ts";
import { murmur3 } from "./murmur3.ts";

export const miscFunctions: readonly FunctionDefinition[] = [
  {
    // Staging replaces it with the column that numbers the partitions.
    name: "spark_partition_id",
    help: "The number of the row's partition, and so of its task.",
    signature: "() => int",
    label: () => "SPARK_PARTITION_ID()",
  },
  {
    name: "$quotient",
    help: "The whole quotient of two numbers that are not negative.",
    signature: "(x: bigint, divisor: bigint) => bigint",
    sql: "($0 // $1)",
  },
  {
    name: "hash",
    help: "The 32-bit Murmur3 hash of the arguments.",
    signature: "(first: any, ...rest: any) => int",
    nullable: false,
    takesNulls: true,
    compute:
      ({ params }) =>
      (...values: Value[]) =>
        params.reduce((seed, type, i) => murmur3(values[i] ?? null, type, seed), 42),
  },
];
