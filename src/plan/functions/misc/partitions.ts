import { bytesToHex } from "@noble/hashes/utils";
import { unsupported } from "../../errors.ts";
import type { Typed } from "../../typed.ts";
import type { FunctionDefinition } from "../definition.ts";
import { requireFoldable } from "../known.ts";
import { seedOf } from "../math/random.ts";
import { integerSequence } from "../math/xorshift.ts";
import { runtimeError } from "../helpers.ts";

const ROWS_PER_PARTITION = 2 ** 33;
const ALPHANUMERICS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** Makes values from one random sequence for each partition. The arguments start with the seed and the partition. */
function seeded(make: (next: () => number, length: number) => string): FunctionDefinition["compute"] {
  return () => {
    let next: (() => number) | undefined;
    return (seed: number | bigint, partition: number, length: number) =>
      make((next ??= integerSequence(BigInt(seed) + BigInt(partition))), length);
  };
}

function uuid(next: () => number): string {
  const digits = bytesToHex(new Uint8Array(Int32Array.from({ length: 4 }, next).buffer));
  const variant = "89ab".charAt(next() & 3);
  return digits.replace(/(.{8})(.{4}).(.{3}).(.{3})/, `$1-$2-4$3-${variant}$4-`);
}

function randomText(next: () => number, length: number): string {
  if (length < 0) {
    const message = `The \`length\` of \`randstr\` must not be negative, but got ${length}.`;
    throw runtimeError("SparkRuntimeException", "INVALID_PARAMETER_VALUE.LENGTH", message);
  }
  return Array.from({ length }, () => ALPHANUMERICS.charAt(Math.abs(next() % ALPHANUMERICS.length))).join("");
}

export const partitionFunctions: readonly FunctionDefinition[] = [
  {
    // Staging replaces it with the column that numbers the partitions.
    name: "spark_partition_id",
    help: "The number of the row's partition, and so of its task.",
    signature: "() => int",
    label: () => "SPARK_PARTITION_ID()",
  },
  {
    // Staging replaces this one too.
    name: "input_file_name",
    help: "The URI of the file that the row was read from, or an empty string.",
    signature: "() => string",
  },
  {
    name: "$quotient",
    help: "The whole quotient of two numbers that are not negative.",
    signature: "(x: bigint, divisor: bigint) => bigint",
    sql: "($0 // $1)",
  },
  {
    name: "monotonically_increasing_id",
    help: "A number that is unique and grows from row to row, with a leap at each new partition.",
    signature: "() => bigint",
    rewrite: ({ call }) => call("$row_id", call("spark_partition_id")),
  },
  {
    name: "$row_id",
    help: "The next number of the partition's own range.",
    signature: "(partition: int) => bigint",
    compute: () => {
      let count = 0;
      return (partition: number) => partition * ROWS_PER_PARTITION + count++;
    },
  },
  {
    name: "uuid",
    help: "A random UUID.",
    signature: "(seed?: integral) => string",
    label: () => "uuid()",
    nullable: false,
    rewrite: (build, seed?: Typed) => {
      if (seed) throw unsupported("A seed for `uuid`");
      return build.call("$uuid", seedOf(build, "uuid", seed), build.call("spark_partition_id"));
    },
  },
  {
    name: "$uuid",
    help: "The partition's next UUID.",
    signature: "(seed: bigint, partition: int) => string",
    compute: seeded(uuid),
  },
  {
    name: "randstr",
    help: "A random text of letters and digits.",
    signature: "(length: int, seed?: integral) => string",
    nullable: false,
    rewrite: (build, length, seed?: Typed) => {
      requireFoldable("randstr", length);
      return build.call("$randstr", seedOf(build, "randstr", seed), build.call("spark_partition_id"), length);
    },
  },
  {
    name: "$randstr",
    help: "The partition's next random text.",
    signature: "(seed: bigint, partition: int, length: int) => string",
    compute: seeded(randomText),
  },
];
