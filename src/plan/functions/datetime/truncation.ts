import { analysisError } from "../../errors.ts";
import type { Typed } from "../../typed.ts";
import { TIMESTAMP } from "../../types.ts";
import { Interval } from "../../values/index.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { constantArgument } from "../helpers.ts";
import { monthNumber } from "./arithmetic.ts";
import { MICROS } from "./calendar.ts";
import { chooseByWord, floorDiv, floorMod, fromMicros } from "./lowering.ts";
import { requireKind } from "./strict.ts";

function dateLevels(date: string): Record<string, string> {
  return {
    "YEAR YYYY YY": `make_date(year(${date}), 1, 1)`,
    QUARTER: `make_date(year(${date}), quarter(${date}) * 3 - 2, 1)`,
    "MONTH MON MM": `make_date(year(${date}), month(${date}), 1)`,
    WEEK: `(${date}::DATE - (isodow(${date}) - 1)::INTEGER)`,
  };
}

function timeLevels(time: string): Record<string, string> {
  return {
    "DAY DD": floorTo(time, MICROS.day),
    HOUR: floorTo(time, MICROS.hour),
    MINUTE: floorTo(time, MICROS.minute),
    SECOND: floorTo(time, MICROS.second),
    MILLISECOND: floorTo(time, MICROS.millisecond),
    MICROSECOND: time,
  };
}

/** The last instant, up to `time`, that is a whole number of steps from `origin`. Both are in microseconds. */
export function floorTo(time: string, step: string | number, origin = "0"): string {
  return fromMicros(`epoch_us(${time}) - ${floorMod(`(epoch_us(${time}) - ${origin})`, step)}`);
}

function timeBucket({ args }: SqlCall, size: string, time: string, origin = "TIMESTAMP '1970-01-01'"): string {
  if (args[0]?.type.kind === "dayTime") return floorTo(time, size, `epoch_us(${origin})`);
  const steps = floorDiv(`(${monthNumber(time)} - ${monthNumber(origin)})`, size);
  const start = (step: string): string => `(${origin} + to_months((${step} * ${size})::INTEGER))`;
  return `CASE WHEN ${start(steps)} > ${time} THEN ${start(`(${steps} - 1)`)} ELSE ${start(steps)} END`;
}

function bucketTypes(size: Typed, time: Typed, origin?: Typed): Typing {
  if (size.kind === "attribute") constantArgument("time_bucket", size);
  if (origin?.kind === "attribute") constantArgument("time_bucket", origin);
  const span = size.kind === "constant" ? size.value : null;
  if (span instanceof Interval && span.months <= 0 && span.micros <= 0n) {
    throw analysisError("DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE", `A bucket's size must be positive, not ${size.label}.`);
  }
  requireKind("time_bucket", time, ["timestamp", "timestamp_ntz"]);
  if (origin && time.type.kind !== "void") requireKind("time_bucket", origin, [time.type.kind]);
  const result = time.type.kind === "timestamp_ntz" ? time.type : TIMESTAMP;
  return { params: [size.type, result, result], result };
}

export const truncationFunctions: readonly FunctionDefinition[] = [
  {
    name: "trunc",
    help: "The first day of the date's 'year', 'quarter', 'month' or 'week'; null for any other unit.",
    signature: "(date: date, format: string) => date",
    literal: ["format"],
    nullable: true,
    sql: ({ args }, date, unit) => `(${chooseByWord(args[1], unit, dateLevels(date), "NULL")})::DATE`,
  },
  {
    name: "date_trunc",
    help: "The start of the timestamp's 'year', 'month', 'day', 'hour' or other unit; null for an unknown one.",
    signature: "(format: string, timestamp: timestamp) => timestamp",
    literal: ["format"],
    nullable: true,
    sql: ({ args }, unit, time) =>
      `(${chooseByWord(args[0], unit, { ...dateLevels(time), ...timeLevels(time) }, "NULL")})::TIMESTAMP`,
  },
  {
    name: "time_bucket",
    help: "The start of the timestamp's bucket, when time is cut into equal intervals from an origin.",
    signature: ["dayTime", "yearMonth"].map(
      (size) => `(bucketSize: ${size}, ts: datetime, origin?: datetime) => timestamp`,
    ),
    types: bucketTypes,
    label: (name, size, time, origin = "TIMESTAMP '1970-01-01 00:00:00'") => `${name}(${size}, ${time}, ${origin})`,
    sql: timeBucket,
  },
];
