import { castTo, widerType } from "../../coercion.ts";
import { analysisError } from "../../errors.ts";
import { constant, type Typed } from "../../typed.ts";
import { BIGINT, type DataType, DOUBLE, isIntegral } from "../../types.ts";
import { references } from "../../walk.ts";
import type { Builder, FunctionDefinition } from "../definition.ts";
import { requireFoldable } from "../known.ts";
import { normalSequence, uniformSequence } from "./xorshift.ts";

/** A call with no seed gets one here, so that a DataFrame gives the same numbers in every action. */
export function seedOf(build: Builder, name: string, seed: Typed | undefined): Typed {
  if (!seed) return constant(Math.floor(Math.random() * Number.MAX_SAFE_INTEGER), BIGINT);
  if (references(seed).length > 0) {
    throw analysisError("SEED_EXPRESSION_IS_UNFOLDABLE", `The seed "${seed.label}" of \`${name}\` must be a constant.`);
  }
  return build.call("coalesce", castTo(seed, BIGINT), constant(0, BIGINT));
}

function random(
  name: string,
  help: string,
  sequence: (seed: bigint) => () => number,
  aliases?: string[],
): FunctionDefinition[] {
  return [
    {
      name,
      aliases,
      help,
      signature: "(seed?: integral) => double",
      nullable: false,
      label: (_, seed = "") => `${name}(${seed})`,
      rewrite: (build, seed?: Typed) =>
        build.call(`$${name}`, seedOf(build, name, seed), build.call("spark_partition_id")),
    },
    {
      name: `$${name}`,
      help: "The next number of the partition's own sequence.",
      signature: "(seed: bigint, partition: int) => double",
      compute: () => {
        let next: (() => number) | undefined;
        return (seed: number | bigint, partition: number) => (next ??= sequence(BigInt(seed) + BigInt(partition)))();
      },
    },
  ];
}

function uniformType(a: DataType, b: DataType): DataType {
  if (isIntegral(a) !== isIntegral(b)) return isIntegral(a) ? b : a;
  return widerType(a, b) ?? DOUBLE;
}

export const randomFunctions: readonly FunctionDefinition[] = [
  ...random("rand", "A random number from 0 up to 1.", uniformSequence, ["random"]),
  ...random("randn", "A random number from the standard normal distribution.", normalSequence),
  {
    name: "uniform",
    help: "A random number from `min` up to `max`, which is whole if both are.",
    signature: "(min: numeric, max: numeric, seed?: integral) => same",
    nullable: (min, max) => min.nullable || max.nullable,
    rewrite: (build, min, max, ...seed) => {
      for (const bound of [min, max]) requireFoldable("uniform", bound);
      const [from, to] = [castTo(min, DOUBLE), castTo(max, DOUBLE)];
      const offset = build.call("*", build.call("-", to, from), build.call("rand", ...seed));
      return castTo(build.call("+", from, offset), uniformType(min.type, max.type));
    },
  },
];
