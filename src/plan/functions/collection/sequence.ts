import { isInterval } from "../../cast-rules.ts";
import { commonType } from "../../coercion.ts";
import type { Typed } from "../../typed.ts";
import { arrayType, type DataType, isDatetime, isIntegral } from "../../types.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { arrayOf, asResult, filterSql, mismatch, quotedTypes, transformSql, unlessNull } from "./shared.ts";

const DAY = "86400000000";

function sequenceTypes(...args: Typed[]): Typing {
  const types = args.map((arg) => arg.type);
  const step = types[2];
  const isTimeStep = step !== undefined && isInterval(step);
  const element = commonType(isTimeStep ? types.slice(0, 2) : types);
  const hasText = types.some(({ kind }) => kind === "string");
  if (element && !hasText && (isDatetime(element) ? !step || isTimeStep : isIntegral(element) && !isTimeStep)) {
    return { params: [element, element, isTimeStep ? step : element], result: arrayType(element, false) };
  }
  const reason = `it takes whole numbers, or dates or timestamps and an interval, but got ${quotedTypes(types)}`;
  throw mismatch("SEQUENCE_WRONG_INPUT_TYPES", "sequence", reason);
}

/** `elements`, if a step with the sign of `direction` leads from `start` to `stop`. */
function boundedSql(call: SqlCall, start: string, stop: string, direction: string, elements: string): string {
  const message = `'Illegal sequence boundaries: the step does not lead from ', ${start}, ' to ', ${stop}, '.'`;
  return `CASE WHEN ${start} = ${stop} THEN [${start}]
    WHEN ${direction} <> 0 AND (${direction} > 0) = (${start} < ${stop}) THEN ${asResult(call, elements)}
    ELSE ${call.fail("IllegalArgumentException", "", message)} END`;
}

function monthsAndMicros(step: string, type: DataType): [months: string, micros: string] {
  if (type.kind === "interval") return [`(${step}).f0`, `((${step}).f1 * ${DAY} + (${step}).f2)`];
  return type.kind === "yearMonth" ? [step, "0"] : ["0", step];
}

function timeSequenceSql(call: SqlCall, start: string, stop: string, [months, micros]: [string, string]): string {
  const [from, to] = [`${start}::TIMESTAMP`, `${stop}::TIMESTAMP`];
  // No month is shorter than 28 days, so this gives enough steps, and the filter drops any beyond the end.
  const shortest = `(${months} * 28 * ${DAY} + ${micros})`;
  const steps = `generate_series(0, (epoch_us(${to}) - epoch_us(${from})) // ${shortest})`;
  const times = transformSql(
    call,
    steps,
    (i) => `${from} + to_months((${i} * ${months})::INTEGER) + to_microseconds(${i} * ${micros})`,
  );
  const within = filterSql(call, times, (time) => `${time} BETWEEN least(${from}, ${to}) AND greatest(${from}, ${to})`);
  const sequence = boundedSql(call, start, stop, shortest, within);
  if (arrayOf(call).element.kind !== "date") return sequence;
  const failure = call.fail(
    "IllegalArgumentException",
    "_LEGACY_ERROR_TEMP_3242",
    "'A sequence of dates needs a step of a day or more.'",
  );
  return `CASE WHEN ${months} = 0 AND abs(${micros}) < ${DAY} THEN ${failure} ELSE ${sequence} END`;
}

export const sequence: FunctionDefinition = {
  name: "sequence",
  help: "The whole numbers, dates or timestamps from `start` to `stop`, both included. The step is 1 or a day by default.",
  signature: "(start: any, stop: any, step?: any) => array<any>",
  types: sequenceTypes,
  sql: (call, ...args) => {
    const [start = "", stop = "", given] = args;
    const towardsStop = `(CASE WHEN ${start} <= ${stop} THEN 1 ELSE -1 END)`;
    const step = given ?? towardsStop;
    if (isIntegral(arrayOf(call).element)) {
      return unlessNull(args, boundedSql(call, start, stop, step, `generate_series(${start}, ${stop}, ${step})`));
    }
    const stepType = call.args[2]?.type;
    return unlessNull(
      args,
      timeSequenceSql(call, start, stop, stepType ? monthsAndMicros(step, stepType) : ["0", `(${step} * ${DAY})`]),
    );
  },
};
