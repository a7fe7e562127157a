import { isCondition } from "../functions/operator/conditional.ts";
import { type Call, constant, type Typed, typedCall } from "../typed.ts";
import { BOOLEAN } from "../types.ts";

const FALSE = constant(false, BOOLEAN);

function is(condition: Typed, truth: boolean): Typed {
  return typedCall("<=>", [condition, constant(truth, BOOLEAN)], BOOLEAN, false);
}

function isNot(condition: Typed, truth: boolean): Typed {
  return typedCall("not", [is(condition, truth)], BOOLEAN, false);
}

/** What must hold for Spark to evaluate the argument of `call` that follows `earlier`. */
export function conditionsFor(call: Call, earlier: readonly Typed[]): Typed[] {
  switch (call.name) {
    case "and":
      return earlier.map((left) => isNot(left, false));
    case "or":
      return earlier.map((left) => isNot(left, true));
    case "coalesce":
      return earlier.map((value) => typedCall("isnull", [value], BOOLEAN, false));
    case "when":
      return earlier.flatMap((condition, i) => {
        if (!isCondition(i, call.args.length)) return [];
        return i === earlier.length - 1 ? is(condition, true) : isNot(condition, true);
      });
    default:
      return [];
  }
}

/** Whether all the conditions hold. Each is evaluated only where those before it do. */
export function allOf(conditions: readonly Typed[]): Typed | undefined {
  const last = conditions.at(-1);
  if (conditions.length <= 1 || !last) return last;
  const failures = conditions.slice(0, -1).flatMap((condition) => [isNot(condition, true), FALSE]);
  return typedCall("when", [...failures, last], BOOLEAN, false);
}

export function onlyIf(guard: Typed, value: Typed): Typed {
  return typedCall("when", [guard, value], value.type);
}
