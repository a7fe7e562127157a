import { isInterval } from "../../cast-rules.ts";
import { castTo, widerType } from "../../coercion.ts";
import type { Typed } from "../../typed.ts";
import { DAY_TIME, isDatetime, isIntegral, isNumeric, STRING, TIMESTAMP } from "../../types.ts";
import type { Builder } from "../definition.ts";
import type { Operator } from "./decimal.ts";
import { operandMismatch } from "./operands.ts";

type Call = Builder["call"];

/** What an operator means if an operand is a date, a timestamp or an interval. */
export function temporalCall(call: Call, operator: Operator, left: Typed, right: Typed): Typed | undefined {
  if (![left, right].some(({ type }) => isDatetime(type) || isInterval(type))) return undefined;
  if (operator === "div" || operator === "%") return undefined;
  const isAdditive = operator === "+" || operator === "-";
  const apply = (a: Typed, b: Typed): Typed | undefined =>
    isAdditive ? additive(call, operator, a, b) : scaled(call, operator, a, b);
  const result = apply(left, right) ?? (operator === "+" || operator === "*" ? apply(right, left) : undefined);
  if (!result) throw operandMismatch(operator, left, right);
  return result;
}

function scaled(call: Call, operator: Operator, interval: Typed, factor: Typed): Typed | undefined {
  const isFactor = isNumeric(factor.type) || factor.type.kind === "string" || factor.type.kind === "void";
  if (!isInterval(interval.type) || !isFactor) return undefined;
  const result = call(`$interval${operator}`, interval, factor);
  if (interval.type.kind !== "interval") return result;
  return {
    ...result,
    label: `${operator === "*" ? "multiply" : "divide"}_interval(${interval.label}, ${factor.label})`,
  };
}

function additive(call: Call, operator: Operator, left: Typed, right: Typed): Typed | undefined {
  const [a, b] = [left.type, right.type];
  const wider = widerType(a, b);
  if (wider && isInterval(wider)) return call(`$interval${operator}`, castTo(left, wider), castTo(right, wider));
  if (wider && operator === "-") return call("$elapsed", castTo(left, wider), castTo(right, wider));
  if (a.kind === "string" && (b.kind === "dayTime" || b.kind === "interval")) {
    return castTo(call(`$datetime${operator}`, castTo(left, TIMESTAMP), right), STRING);
  }
  if (!isDatetime(a)) return undefined;
  const shifted = (start: Typed, amount: Typed): Typed => call(`$datetime${operator}`, start, amount);
  if (a.kind === "date" && isIntegral(b) && b.kind !== "bigint") {
    return {
      ...shifted(left, right),
      label: `date_${operator === "+" ? "add" : "sub"}(${left.label}, ${right.label})`,
    };
  }
  if (a.kind === "date" && b.kind === "dayTime" && b.end === "day") {
    const days = `extractansiintervaldays(${right.label})`;
    return { ...shifted(left, right), label: `date_add(${left.label}, ${operator === "+" ? days : `(- ${days})`})` };
  }
  if (b.kind === "dayTime" || b.kind === "void") {
    return shifted(a.kind === "date" ? castTo(left, TIMESTAMP) : left, castTo(right, DAY_TIME));
  }
  return isInterval(b) ? shifted(left, right) : undefined;
}
