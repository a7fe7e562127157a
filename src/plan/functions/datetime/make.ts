import { castTo } from "../../coercion.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { labelWithDefaults } from "../helpers.ts";
import { MICROS } from "./calendar.ts";
import { atTime, checked, fits, isRealDay, overflow, secondsToMicros } from "./lowering.ts";
import { MAX_YEAR } from "./pattern/index.ts";

/** A condition that the fields must meet, with the class and the message (in SQL) of the error if they do not. */
type Check = readonly [isValid: string, errorClass: string, message: string];

const OUT_OF_BOUNDS = "DATETIME_FIELD_OUT_OF_BOUNDS.WITH_SUGGESTION";
const CLOCK_FIELDS = "year: int, month: int, day: int, hour: int, min: int, sec: decimal(16,6)";
const OR_NULL = " Null if they are out of range.";

function within(field: string, value: string, min: number, max: number): Check {
  const message = `'Invalid value for ${field} (valid values ${min} - ${max}): ' || ${value} || '.'`;
  return [`${value} BETWEEN ${min} AND ${max}`, OUT_OF_BOUNDS, message];
}

function dateChecks(year: string, month: string, day: string): Check[] {
  const message = `'Invalid date: month ' || ${month} || ' of ' || ${year} || ' has no day ' || ${day} || '.'`;
  return [
    within("Year", year, -MAX_YEAR, MAX_YEAR),
    within("MonthOfYear", month, 1, 12),
    [isRealDay(year, month, day), OUT_OF_BOUNDS, message],
  ];
}

function guarded(call: SqlCall, orNull: boolean, fields: readonly string[], checks: Check[], value: string): string {
  const refusals = checks.map(
    ([isValid, errorClass, message]) =>
      `WHEN NOT (${isValid}) THEN ${orNull ? "NULL" : call.fail("SparkDateTimeException", errorClass, message)}`,
  );
  const isNull = fields.map((field) => `${field} IS NULL`).join(" OR ");
  return `CASE WHEN ${isNull} THEN NULL ${refusals.join(" ")} ELSE ${value} END`;
}

function timestampSql(call: SqlCall, orNull: boolean, fields: readonly string[]): string {
  const [year = "", month = "", day = "", hour = "", minute = "", second = ""] = fields;
  const fraction = `'Valid range for seconds is [0, 60] (inclusive), but the provided value is ' || ${second} || '.'`;
  const checks: Check[] = [
    [`${second} <= 60 OR ${second} >= 61`, "INVALID_FRACTION_OF_SECOND", fraction],
    ...dateChecks(year, month, day),
    within("HourOfDay", hour, 0, 23),
    within("MinuteOfHour", minute, 0, 59),
    within("SecondOfMinute", second, 0, 60),
  ];
  const value = atTime(`make_date(${year}, ${month}, ${day})`, hour, minute, secondsToMicros(second));
  return guarded(call, orNull, fields, checks, value);
}

function makeTimestamp(suffix: "" | "_ltz" | "_ntz", orNull: boolean): FunctionDefinition {
  const name = `${orNull ? "try_" : ""}make_timestamp${suffix}`;
  const [zone, type] = suffix === "_ntz" ? ["", "timestamp_ntz"] : [", timezone?: string", "timestamp"];
  const fromFields = `(${CLOCK_FIELDS}${zone}) => ${type}`;
  return {
    name,
    help: `The timestamp with these fields${zone ? ", in UTC or the given zone" : ""}.${orNull ? OR_NULL : ""}`,
    signature: suffix === "" ? [fromFields, "(date: date) => timestamp"] : fromFields,
    nullable: (...args) => (orNull && args.length > 1) || args.some((arg) => arg.nullable),
    label: (_, ...args) => `${name}(${args.slice(0, name === "try_make_timestamp" ? 6 : 7).join(", ")})`,
    rewrite: (build, first, ...rest) => {
      if (rest.length === 0) return castTo(first, build.type);
      const timezone = rest[5];
      return timezone && build.call("to_utc_timestamp", build.call(name, first, ...rest.slice(0, 5)), timezone);
    },
    sql: (call, ...fields) => timestampSql(call, orNull, fields),
  };
}

function clockMicros(hours: string, minutes: string, seconds: string): string {
  return `${hours}::HUGEINT * ${MICROS.hour} + ${minutes}::HUGEINT * ${MICROS.minute} + ${secondsToMicros(seconds)}`;
}

function makeInterval(orNull: boolean): FunctionDefinition {
  return {
    name: orNull ? "try_make_interval" : "make_interval",
    help: `A calendar interval of these amounts.${orNull ? OR_NULL : ""}`,
    signature:
      "(years?: int, months?: int, weeks?: int, days?: int, hours?: int, mins?: int, secs?: decimal(18,6)) => interval",
    nullable: orNull || undefined,
    label: labelWithDefaults(0, "0", "0", "0", "0", "0", "0", "0.000000"),
    sql: (call, years = "0", months = "0", weeks = "0", days = "0", hours = "0", minutes = "0", seconds = "0") => {
      const allMonths = `${years}::BIGINT * 12 + ${months}`;
      const allDays = `${weeks}::BIGINT * 7 + ${days}`;
      const micros = clockMicros(hours, minutes, seconds);
      const value = `{f0: ${allMonths}, f1: ${allDays}, f2: ${micros}}::${call.storage(call.type)}`;
      const isValid = `${fits(allMonths, 32)} AND ${fits(allDays, 32)} AND ${fits(micros, 64)}`;
      const failure = orNull ? "NULL" : overflow(call, "ARITHMETIC_OVERFLOW", "The interval");
      return `CASE WHEN ${allMonths} + ${allDays} + ${micros} IS NOT NULL THEN ${checked(isValid, value, failure)} END`;
    },
  };
}

function intervalOf(call: SqlCall, amount: string, bits: number): string {
  const failure = overflow(call, "INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION", "The interval");
  return checked(fits(amount, bits), `(${amount})::${call.storage(call.type)}`, failure);
}

export const makeFunctions: readonly FunctionDefinition[] = [
  {
    name: "make_date",
    help: "The date with this year, month and day.",
    signature: "(year: int, month: int, day: int) => date",
    sql: (call, year, month, day) =>
      guarded(call, false, [year, month, day], dateChecks(year, month, day), `make_date(${year}, ${month}, ${day})`),
  },
  ...[false, true].flatMap((orNull) => [
    makeTimestamp("", orNull),
    makeTimestamp("_ltz", orNull),
    makeTimestamp("_ntz", orNull),
    makeInterval(orNull),
  ]),
  {
    name: "make_dt_interval",
    help: "A day-time interval of these amounts.",
    signature: "(days?: int, hours?: int, mins?: int, secs?: decimal(18,6)) => interval day to second",
    label: labelWithDefaults(0, "0", "0", "0", "0.000000"),
    sql: (call, days = "0", hours = "0", minutes = "0", seconds = "0") =>
      intervalOf(call, `${days}::HUGEINT * ${MICROS.day} + ${clockMicros(hours, minutes, seconds)}`, 64),
  },
  {
    name: "make_ym_interval",
    help: "A year-month interval of these amounts.",
    signature: "(years?: int, months?: int) => interval year to month",
    label: labelWithDefaults(0, "0", "0"),
    sql: (call, years = "0", months = "0") => intervalOf(call, `${years}::BIGINT * 12 + ${months}`, 32),
  },
];
