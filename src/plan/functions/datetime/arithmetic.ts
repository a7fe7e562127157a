import { analysisError } from "../../errors.ts";
import { BIGINT, STRING, TIMESTAMP } from "../../types.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { constantArgument, labelWithDefaults } from "../helpers.ts";
import { DAY_NAMES, MICROS } from "./calendar.ts";
import { checked, chooseByWord, fits, floorMod, fromMicros, overflow } from "./lowering.ts";
import { MAX_YEAR } from "./pattern/index.ts";
import { requireKind } from "./strict.ts";

type Unit = { readonly months: number } | { readonly micros: number };

const UNITS: Readonly<Record<string, number>> = { ...MICROS, dayofyear: MICROS.day };
const MONTHS: Readonly<Record<string, number>> = { year: 12, quarter: 3, month: 1 };

function unitOf(name: string, { args: [arg] }: Pick<SqlCall, "args">): Unit {
  const written = arg && constantArgument(name, arg);
  const word = typeof written === "string" ? written.toLowerCase() : "";
  const [months, micros] = [MONTHS[word], UNITS[word]];
  if (typeof months === "number") return { months };
  if (typeof micros === "number" && (word !== "dayofyear" || name === "timestampadd")) return { micros };
  const units = Object.keys({ ...MONTHS, ...MICROS }).join(", ");
  const message = `The unit of \`${name}\` must be one of ${units}, but got ${arg?.label}.`;
  throw analysisError("INVALID_PARAMETER_VALUE.DATETIME_UNIT", message);
}

function plusMonths(start: string, months: string, failure: string): string {
  const isInRange = `abs(year(${start}) + (${months})::HUGEINT // 12) <= ${MAX_YEAR}`;
  return checked(isInRange, `${start} + to_months((${months})::INTEGER)`, failure);
}

function timestampAdd(call: SqlCall, _: string, quantity: string, start: string): string {
  const unit = unitOf("timestampadd", call);
  const failure = overflow(call, "DATETIME_OVERFLOW", "The result of timestampadd");
  if ("months" in unit) return plusMonths(start, `${quantity}::HUGEINT * ${unit.months}`, failure);
  const micros = `epoch_us(${start}) + ${quantity}::HUGEINT * ${unit.micros}`;
  return checked(fits(micros, 64), fromMicros(micros), failure);
}

function timestampDiff(call: SqlCall, _: string, start: string, end: string): string {
  const unit = unitOf("timestampdiff", call);
  if ("micros" in unit) return `((epoch_us(${end}) - epoch_us(${start})) // ${unit.micros})`;
  // Only whole days count towards a month, and a month is whole once its day of the month comes round.
  const wholeDays = `((epoch_us(${end}) - epoch_us(${start})) // ${MICROS.day})::INTEGER`;
  const position = (date: string): string => `(${monthNumber(date)} * 32 + day(${date}))`;
  return `((${position(`${start}::DATE + ${wholeDays}`)} - ${position(start)}) // ${32 * unit.months})`;
}

export function monthNumber(date: string): string {
  return `(year(${date}) * 12 + month(${date}))`;
}

function monthsBetween(_: SqlCall, end: string, start: string, rounds = "true"): string {
  const months = `(${monthNumber(end)} - ${monthNumber(start)})::DOUBLE`;
  const isLast = (time: string): string => `day(${time}) = day(last_day(${time}))`;
  const seconds = (time: string): string =>
    `(((day(${time}) * 24 + hour(${time})) * 60 + minute(${time})) * 60 + second(${time}))`;
  const exact = `(${months} + (${seconds(end)} - ${seconds(start)})::DOUBLE / ${31 * 86_400})`;
  return `CASE WHEN ${rounds} IS NULL THEN NULL
    WHEN day(${end}) = day(${start}) OR ${isLast(end)} AND ${isLast(start)} THEN ${months}
    WHEN ${rounds} THEN floor(${exact} * 1e8 + 0.5) / 1e8 ELSE ${exact} END`;
}

function nextDay(call: SqlCall, date: string, day: string): string {
  const numbers = DAY_NAMES.map((name, i) => {
    const upper = name.toUpperCase();
    return [`${upper.slice(0, 2)} ${upper.slice(0, 3)} ${upper}`, String(i)] as const;
  });
  const message = `'Illegal input for day of week: ' || ${day} || '.'`;
  const failure = call.fail("SparkIllegalArgumentException", "ILLEGAL_DAY_OF_WEEK", message);
  const otherwise = `CASE WHEN ${date} IS NULL OR ${day} IS NULL THEN NULL::INTEGER ELSE ${failure} END`;
  const wanted = chooseByWord(call.args[1], day, Object.fromEntries(numbers), otherwise);
  return `(${date} + (${floorMod(`(${wanted} - dayofweek(${date}) - 1)`, 7)} + 1)::INTEGER)`;
}

function dayShift(name: string, operator: "+" | "-", help: string): FunctionDefinition {
  return {
    name,
    help,
    signature: "(start: date, days: int) => date",
    types: (_, days) => requireKind(name, days, ["int", "smallint", "tinyint", "string"]),
    label: (_, start, days) => `${name}(${start}, ${days})`,
    sql: `($0 ${operator} $1)`,
  };
}

export const arithmeticFunctions: readonly FunctionDefinition[] = [
  { ...dayShift("date_add", "+", "The date so many days later."), aliases: ["dateadd"] },
  dayShift("date_sub", "-", "The date so many days earlier."),
  {
    name: "datediff",
    aliases: ["date_diff"],
    help: "The number of days from start to end.",
    signature: "(end: date, start: date) => int",
    sql: "($0 - $1)::INTEGER",
  },
  {
    name: "add_months",
    help: "The date so many months later, or that month's last day if it is too short.",
    signature: "(start: date, months: int) => date",
    sql: (call, start, months) =>
      `(${plusMonths(start, months, overflow(call, "ARITHMETIC_OVERFLOW", "The result of add_months"))})::DATE`,
  },
  {
    name: "months_between",
    help: "The months from start to end, with a part month counted as 31 days, to 8 places unless roundOff is false.",
    signature: "(end: timestamp, start: timestamp, roundOff?: boolean) => double",
    label: labelWithDefaults(2, "true"),
    sql: monthsBetween,
  },
  {
    name: "last_day",
    help: "The last day of the date's month.",
    signature: "(date: date) => date",
    sql: "last_day($0)",
  },
  {
    name: "next_day",
    help: "The first later date that falls on a weekday, such as 'Mon'.",
    signature: "(date: date, dayOfWeek: string) => date",
    literal: ["dayOfWeek"],
    nullable: true,
    sql: nextDay,
  },
  {
    name: "timestampadd",
    aliases: ["timestamp_add"],
    help: "The timestamp so many units later, from MICROSECOND to YEAR.",
    signature: "(unit: string, quantity: bigint, ts: datetime) => timestamp",
    literal: ["unit"],
    types: (_unit, _quantity, { type }) => {
      const result = type.kind === "timestamp_ntz" ? type : TIMESTAMP;
      return { params: [STRING, BIGINT, result], result };
    },
    label: (_, ...args) => `timestampadd(${args.join(", ")})`,
    sql: timestampAdd,
  },
  {
    name: "timestampdiff",
    aliases: ["timestamp_diff"],
    help: "The number of whole units from start to end, from MICROSECOND to YEAR.",
    signature: "(unit: string, start: timestamp, end: timestamp) => bigint",
    literal: ["unit"],
    label: (_, ...args) => `timestampdiff(${args.join(", ")})`,
    sql: timestampDiff,
  },
];
