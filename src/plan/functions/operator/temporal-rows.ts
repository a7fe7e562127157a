import { asDecimal } from "../../cast-rules.ts";
import type { Typed } from "../../typed.ts";
import { DAY_TIME, VOID, YEAR_MONTH } from "../../types.ts";
import { UNIT_SIZES } from "../cast/intervals.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { roundedQuotientSql, scaledSql } from "./decimal.ts";
import { ANY_TWO, unlessZero } from "./operands.ts";

function shiftSql(sign: string, call: SqlCall, start: string, amount: string): string {
  const by = (...steps: string[]): string =>
    `CAST(${[start, ...steps].join(` ${sign} `)} AS ${call.storage(call.type)})`;
  const isDate = call.type.kind === "date";
  switch (call.args[1]?.type.kind) {
    case "yearMonth":
      return by(`to_months(${amount})`);
    case "dayTime":
      return by(isDate ? `CAST(${amount} // ${UNIT_SIZES.day} AS INTEGER)` : `to_microseconds(${amount})`);
    case "interval": {
      const moved = by(`to_months((${amount}).f0)`, `to_days((${amount}).f1)`, `to_microseconds((${amount}).f2)`);
      if (!isDate) return moved;
      const message =
        "'Cannot add an interval with hours, minutes or seconds to a date. Cast it to a timestamp first.'";
      const failure = call.fail(
        "SparkIllegalArgumentException",
        "INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION",
        message,
      );
      return `CASE WHEN (${amount}).f2 <> 0 AND ${start} IS NOT NULL THEN ${failure} ELSE ${moved} END`;
    }
    default:
      return by(`CAST(${amount} AS INTEGER)`);
  }
}

/** A wider number as the call's interval type. */
function narrowed(call: SqlCall, wide: string, left: string, right: string): string {
  const message = "'Integer overflow while operating with intervals.'";
  const failure = call.fail("SparkArithmeticException", "INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION", message);
  return `coalesce(TRY_CAST(${wide} AS ${call.storage(call.type)}), ${ifBoth(left, right, failure)})`;
}

function ifBoth(left: string, right: string, result: string): string {
  return `CASE WHEN ${left} IS NOT NULL AND ${right} IS NOT NULL THEN ${result} END`;
}

function calendarSql(call: SqlCall, left: string, right: string, [months, days, micros]: readonly string[]): string {
  return ifBoth(left, right, `CAST({f0: ${months}, f1: ${days}, f2: ${micros}} AS ${call.storage(call.type)})`);
}

function sumSql(sign: string, call: SqlCall, left: string, right: string): string {
  if (call.type.kind !== "interval") return narrowed(call, `CAST(${left} AS HUGEINT) ${sign} ${right}`, left, right);
  return calendarSql(
    call,
    left,
    right,
    [0, 1, 2].map((i) => `(${left}).f${i} ${sign} (${right}).f${i}`),
  );
}

function scaleSql(operator: string, call: SqlCall, interval: string, factor: string): string {
  if (call.type.kind === "interval") {
    const [months, days, micros] = [0, 1, 2].map((i) => `((${interval}).f${i} ${operator} ${factor})`);
    const time = `floor(${micros} + ${UNIT_SIZES.day} * (${days} - trunc(${days})) + 0.5)`;
    return calendarSql(call, interval, factor, [`trunc(${months})`, `trunc(${days})`, time]);
  }
  const exact = asDecimal(call.args[1]?.type ?? VOID);
  if (!exact) return narrowed(call, `round(CAST(${interval} AS DOUBLE) ${operator} ${factor})`, interval, factor);
  const [unscaled, unit] = [scaledSql(factor, exact, exact.scale), `${10n ** BigInt(exact.scale)}::HUGEINT`];
  const [times, over] = operator === "*" ? [unscaled, unit] : [unit, unscaled];
  return narrowed(call, roundedQuotientSql(`(${interval} * ${times})`, over), interval, factor);
}

function scaleRow(operator: "*" | "/"): FunctionDefinition {
  const isCalendar = ({ type }: Typed): boolean => type.kind === "interval";
  return {
    name: `$interval${operator}`,
    help: "An interval scaled by a number.",
    signature: ["yearMonth", "dayTime"]
      .map((family) => `(span: ${family}, factor: numeric) => same`)
      .concat("(span: interval, factor: double) => same"),
    types: (span) => (isCalendar(span) ? {} : { result: span.type.kind === "yearMonth" ? YEAR_MONTH : DAY_TIME }),
    nullable: (span, factor) => isCalendar(span) || span.nullable || factor.nullable,
    label: (_, span, factor) => `(${span} ${operator} ${factor})`,
    sql: (call, span, factor) => {
      const result = scaleSql(operator, call, span, factor);
      return operator === "*" ? result : unlessZero(call, "INTERVAL_DIVIDED_BY_ZERO", span, factor, result);
    },
  };
}

export const temporalRows: readonly FunctionDefinition[] = [
  ...["+", "-"].flatMap((sign): FunctionDefinition[] => [
    {
      name: `$datetime${sign}`,
      help: "A date or timestamp moved by days or by an interval.",
      signature: "(start: datetime, amount: any) => same",
      label: (_, start, amount) => `${start} ${sign} ${amount}`,
      sql: (call, start, amount) => shiftSql(sign, call, start, amount),
    },
    {
      name: `$interval${sign}`,
      help: "The sum or difference of two intervals.",
      signature: "(left: T, right: T) => T",
      label: (_, left, right) => `(${left} ${sign} ${right})`,
      sql: (call, left, right) => sumSql(sign, call, left, right),
    },
  ]),
  scaleRow("*"),
  scaleRow("/"),
  {
    name: "$elapsed",
    help: "The interval between two dates or timestamps.",
    signature: ANY_TWO,
    types: ({ type }) => ({ result: type.kind === "date" ? { kind: "dayTime", start: "day", end: "day" } : DAY_TIME }),
    label: (_, end, start) => `(${end} - ${start})`,
    sql: (_, end, start) => `(epoch_us(${end}) - epoch_us(${start}))`,
  },
];
