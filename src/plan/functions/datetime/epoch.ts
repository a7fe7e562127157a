import { isFloating } from "../../types.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { MICROS } from "./calendar.ts";
import { checked, EPOCH, fits, floorDiv, fromMicros, overflow, secondsToMicros } from "./lowering.ts";
import { requireKind } from "./strict.ts";

const INTEGRAL = ["tinyint", "smallint", "int", "bigint"];

function sinceEpoch(name: string, unit: keyof typeof MICROS): FunctionDefinition {
  return {
    name,
    help: `The whole ${unit}s since 1970-01-01 00:00:00 UTC.`,
    signature: "(timestamp: timestamp) => bigint",
    types: (time) => requireKind(name, time, ["timestamp"]),
    sql: (_, time) => floorDiv(`epoch_us(${time})`, MICROS[unit]),
  };
}

function afterEpoch(name: string, unit: keyof typeof MICROS): FunctionDefinition {
  return {
    name,
    help: `The timestamp so many ${unit}s after 1970-01-01 00:00:00 UTC.`,
    signature: `(${unit}s: integral) => timestamp`,
    types: (amount) => requireKind(name, amount, INTEGRAL),
    sql: (call, amount) => timestampAt(call, `${amount}::HUGEINT * ${MICROS[unit]}`),
  };
}

function timestampAt(call: SqlCall, micros: string): string {
  return checked(fits(micros, 64), fromMicros(micros), overflow(call, "DATETIME_OVERFLOW", "The timestamp"));
}

function timestampSeconds(call: SqlCall, seconds: string): string {
  const type = call.args[0]?.type;
  if (type && isFloating(type)) {
    return `CASE WHEN isfinite(${seconds}) THEN ${timestampAt(call, `trunc(${seconds}::DOUBLE * 1e6)`)} END`;
  }
  if (type?.kind !== "decimal") return timestampAt(call, `${seconds}::HUGEINT * ${MICROS.second}`);
  const message = `'Rounding necessary: ' || ${seconds} || ' seconds is finer than a microsecond.'`;
  const failure = call.fail("SparkArithmeticException", "DATETIME_OVERFLOW", message);
  return checked(`round(${seconds}, 6) = ${seconds}`, timestampAt(call, secondsToMicros(seconds)), failure);
}

function clock(name: string, type: string, help: string): FunctionDefinition {
  return {
    name,
    help: `${help} It stays the same throughout one action.`,
    signature: `() => ${type}`,
    sql: (call) => call.literal(call.now, call.type),
  };
}

export const epochFunctions: readonly FunctionDefinition[] = [
  { ...clock("current_date", "date", "Today's date in UTC."), aliases: ["curdate"], label: () => "current_date()" },
  { ...clock("current_timestamp", "timestamp", "The present moment."), aliases: ["now"] },
  clock("localtimestamp", "timestamp_ntz", "The present moment, without a time zone."),
  { name: "current_timezone", help: "The session's time zone: UTC.", signature: "() => string", sql: "'UTC'" },
  {
    name: "unix_date",
    help: "The days since 1970-01-01.",
    signature: "(date: date) => int",
    types: (date) => requireKind("unix_date", date, ["date"]),
    sql: `($0 - ${EPOCH})::INTEGER`,
  },
  {
    name: "date_from_unix_date",
    help: "The date so many days after 1970-01-01.",
    signature: "(days: int) => date",
    sql: `(${EPOCH} + $0)`,
  },
  sinceEpoch("unix_seconds", "second"),
  sinceEpoch("unix_millis", "millisecond"),
  sinceEpoch("unix_micros", "microsecond"),
  {
    ...afterEpoch("timestamp_seconds", "second"),
    signature: "(seconds: numeric) => timestamp",
    types: (seconds) => requireKind("timestamp_seconds", seconds, [...INTEGRAL, "float", "double", "decimal"]),
    nullable: (seconds) => seconds.nullable || isFloating(seconds.type),
    sql: timestampSeconds,
  },
  afterEpoch("timestamp_millis", "millisecond"),
  afterEpoch("timestamp_micros", "microsecond"),
];
