import { computed, extend, narrow, planOf } from "../build.ts";
import { holdsMap } from "../cast-rules.ts";
import { illegalArgument } from "../errors.ts";
import { applyFunction } from "../functions/apply.ts";
import type { Plan } from "../plan.ts";
import { type Attribute, conjunction, constant, type Typed } from "../typed.ts";
import { BIGINT, DOUBLE, INT } from "../types.ts";
import { narrowLong } from "../values/index.ts";
import { generate } from "./generator.ts";
import { ascending } from "./group-map.ts";
import { sortBy } from "./rows.ts";

export interface Sample {
  readonly fraction: number;
  readonly seed: bigint;
  readonly withReplacement?: boolean;
}

/** Beyond this mean, the first terms of the Poisson distribution underflow. */
const MAX_REPEATS = 500;

export function sample(plan: Plan, { fraction, seed, withReplacement }: Sample): Plan {
  const most = withReplacement ? MAX_REPEATS : 1;
  if (!(fraction >= 0 && fraction <= most)) {
    const how = withReplacement ? "with" : "without";
    throw illegalArgument(`Sampling fraction (${fraction}) must be on interval [0, ${most}] ${how} replacement.`);
  }
  if (!withReplacement) return sampleBetween(plan, 0, fraction, seed);
  const [rows, draw] = withDraw(plan, seed);
  const steps = poissonSteps(fraction).flatMap((step, count) => [below(draw, step), constant(count, INT)]);
  const copies = applyFunction("array_repeat", [constant(0, INT), applyFunction("when", steps)]);
  const [repeated] = generate(rows, { ...copies, kind: "generator", args: [copies] }, []);
  return narrow(repeated, plan.output);
}

/** The rows whose random number falls in a range. One seed and ranges that do not overlap give a split. */
export function sampleBetween(plan: Plan, lower: number, upper: number, seed: bigint): Plan {
  const [child, draw] = withDraw(plan, seed);
  const condition = conjunction([applyFunction(">=", [draw, constant(lower, DOUBLE)]), below(draw, upper)]);
  return narrow(planOf({ kind: "filter", child, condition }), plan.output);
}

/** Sorts each partition, as Spark does before a split, so that every part sees the rows in one order. */
export function inStableOrder(plan: Plan): Plan {
  return sortBy(plan, plan.output.filter(({ type }) => !holdsMap(type)).map(ascending), true);
}

function withDraw(plan: Plan, seed: bigint): [Plan, Attribute] {
  const draw = computed(applyFunction("rand", [constant(narrowLong(seed), BIGINT)]));
  return [extend(plan, [draw]), draw.attribute];
}

function below(draw: Typed, bound: number): Typed {
  return applyFunction("<", [draw, constant(bound, DOUBLE)]);
}

/** The chance of at most 0, 1, 2, … copies of a row, until it is as good as certain. */
function poissonSteps(mean: number): number[] {
  const steps: number[] = [];
  let chance = Math.exp(-mean);
  for (let total = chance; total < 1 - 1e-9; total += chance) {
    steps.push(total);
    chance *= mean / steps.length;
  }
  return [...steps, 1];
}
