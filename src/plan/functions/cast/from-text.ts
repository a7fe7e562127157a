import { unsupported } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import { isDatetime, isFloating, isIntegral, MAX_PRECISION } from "../../types.ts";
import type { SqlCall } from "../definition.ts";
import { checked, type Conversion, malformed, outOfRange } from "./conversion.ts";

/** What Spark trims before it reads a value: spaces and control characters. */
const BLANKS = String.raw`[\x00-\x20\x7f]*`;

const NUMERAL = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const NOT_FINITE = "(?i:[+-]?inf(?:inity)?|nan)|[+-]NaN";
const YEAR_TO_DAY = String.raw`(?:\+|(-))?(\d{4,7})(?:-(\d\d?)(?:-(\d\d?)`;
const TIME = String.raw`(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))? *([^\d.\x00-\x20][^\x00-\x20]*)?)?)?`;
const OFFSET = String.raw`^(?:Z?|UTC|GMT|UT|(?:UTC|GMT|UT)?([+-])(?:(\d)|(\d\d)(?:([0-5]\d)([0-5]\d)?)?|(\d\d?):([0-5]?\d)(?::([0-5]\d))?))$`;
const REGION = "[A-Z][A-Za-z]+/[\\w/+-]+|[A-Z]{2}T|[A-Z]ST\\d[A-Z]DT";
const MAX_OFFSET_SECONDS = 18 * 3600;

/** A string as another atomic type, by Spark's grammar, which is not DuckDB's. */
export function parseSql(conversion: Conversion): string {
  const { call, value, to } = conversion;
  const orMalformed = (attempt: string, exception: string): string =>
    checked(conversion, attempt, () => malformed(conversion, exception));
  if (to.kind === "binary") return `encode(${value})`;
  if (to.kind === "decimal") return decimalSql(conversion);
  if (isDatetime(to)) {
    return orMalformed(to.kind === "date" ? dateSql(conversion) : timestampSql(conversion), "SparkDateTimeException");
  }
  if (to.kind === "boolean") {
    const word = matched(value, "(?i:t|true|y|yes|1|f|false|n|no|0)");
    return orMalformed(`(lower(nullif(${word}, '')[1]) IN ('t', 'y', '1'))`, "SparkRuntimeException");
  }
  if (!isIntegral(to) && !isFloating(to)) throw unsupported(`A cast of nested strings to ${sqlTypeName(to)}`);
  const numeral = isIntegral(to)
    ? matched(value, String.raw`[+-]?\d+`)
    : `coalesce(nullif(${matched(value, NUMERAL, "[dDfF]?")}, ''), ${matched(value, NOT_FINITE)})`;
  return orMalformed(`TRY_CAST(${numeral} AS ${call.storage(to)})`, "SparkNumberFormatException");
}

/** The trimmed text if it matches `pattern`, or else an empty string. */
function matched(value: string, pattern: string, suffix = ""): string {
  const trimmed = `regexp_extract(${value}, '^${BLANKS}(${pattern})${suffix}${BLANKS}$', 1)`;
  // Testing is much faster than extracting, and most text needs no trimming.
  return `CASE WHEN regexp_full_match(${value}, '${pattern}') THEN ${value} ELSE ${trimmed} END`;
}

/** Matches once, for `body` to read the groups by number from 1. A group that took no part is null. */
function withGroups(
  call: SqlCall,
  text: string,
  pattern: string,
  body: (group: (n: number) => string) => string,
): string {
  const count = pattern.match(/\((?!\?)/g)?.length ?? 0;
  const names = Array.from({ length: count }, (_, i) => `'g${i + 1}'`).join(", ");
  return call.bind(`regexp_extract(${text}, '${pattern}', [${names}])`, (groups) =>
    body((n) => `nullif(${groups}.g${n}, '')`),
  );
}

/** A well-formed numeral as a decimal, or null if it does not fit. DuckDB rounds wrongly where there is an exponent. */
export function numeralToDecimal({ call, to }: Conversion, numeral: string): string {
  const padding = `repeat('0', ${2 * MAX_PRECISION})`;
  return call.bind(numeral, (text) => {
    const plain = withGroups(call, text, String.raw`^([+-]?)(\d*)\.?(\d*)[eE](.*)`, (group) => {
      const digits = `concat(${padding}, ${group(2)}, ${group(3)}, ${padding})`;
      const shift = `coalesce(length(${group(2)}), 0) + least(${group(4)}::DOUBLE, ${2 * MAX_PRECISION})`;
      const point = `CAST(greatest(${2 * MAX_PRECISION} + ${shift}, 1) AS INTEGER)`;
      return `concat(${group(1)}, left(${digits}, ${point}), '.', substr(${digits}, ${point} + 1))`;
    });
    return `TRY_CAST(CASE WHEN contains(lower(${text}), 'e') THEN ${plain} ELSE ${text} END AS ${call.storage(to)})`;
  });
}

function decimalSql(conversion: Conversion): string {
  const { call, value } = conversion;
  const numeral = matched(value, NUMERAL);
  return checked(conversion, numeralToDecimal(conversion, numeral), () => {
    const tooLong = call.fail(
      "SparkArithmeticException",
      "NUMERIC_OUT_OF_SUPPORTED_RANGE",
      `'The value ' || ${value} || ' has more than ${MAX_PRECISION} digits.'`,
    );
    return (
      `CASE WHEN ${numeral} = '' THEN ${malformed(conversion, "SparkNumberFormatException")} ` +
      `WHEN abs(TRY_CAST(${numeral} AS DOUBLE)) >= 1e${MAX_PRECISION} THEN ${tooLong} ELSE ${outOfRange(conversion)} END`
    );
  });
}

function daySql(group: (n: number) => string): string {
  const [month, day] = [3, 4].map((n) => `coalesce(${group(n)}, '1')`);
  return `TRY_CAST(concat(${group(1)}, ${group(2)} || '-' || ${month} || '-' || ${day}) AS DATE)`;
}

/** DuckDB reads the everyday form as Spark does, and much faster than a pattern with groups. */
function unlessEveryday({ call, value, to }: Conversion, pattern: string, otherwise: string): string {
  const everyday = `WHEN regexp_full_match(${value}, '${pattern}') THEN TRY_CAST(${value} AS ${call.storage(to)})`;
  return `CASE ${everyday} WHEN regexp_matches(${value}, '^${BLANKS}[-+T\\d]') THEN ${otherwise} END`;
}

function dateSql(conversion: Conversion): string {
  const pattern = `^${BLANKS}${YEAR_TO_DAY}(?s:[ T].*)?)?)?${BLANKS}$`;
  const general = withGroups(conversion.call, conversion.value, pattern, daySql);
  return unlessEveryday(conversion, String.raw`\d{4}-\d\d-\d\d`, general);
}

function timestampSql(conversion: Conversion): string {
  const { call, value, to } = conversion;
  // A time alone is today's.
  const today = `${call.now.toISOString().slice(0, 10)} `;
  const text =
    to.kind === "timestamp" ? String.raw`regexp_replace(${value}, '^(?:T|${BLANKS}(\d\d?:))', '${today}\1')` : value;
  const general = withGroups(call, text, `^${BLANKS}${YEAR_TO_DAY}(?:[ T]${TIME})?)?)?${BLANKS}$`, (group) => {
    const [hour, minute, second] = [5, 6, 7].map((n) => `coalesce(${group(n)}::BIGINT, 0)`);
    const micros = `rpad(coalesce(${group(8)}, ''), 6, '0')::BIGINT`;
    const offset = `${offsetSql(call, `coalesce(${group(9)}, '')`)} * ${to.kind === "timestamp" ? 1 : 0}`;
    const time = `to_microseconds((${hour} * 3600 + ${minute} * 60 + ${second} - ${offset}) * 1000000 + ${micros})`;
    return `CASE WHEN ${hour} < 24 AND ${minute} < 60 AND ${second} < 60 THEN TRY_CAST(${daySql(group)} AS TIMESTAMP) + ${time} END`;
  });
  return unlessEveryday(
    conversion,
    String.raw`\d{4}-\d\d-\d\d([ T]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,6})?)?`,
    general,
  );
}

/** The seconds by which a zone is ahead of UTC, or null if it is no zone. */
function offsetSql(call: SqlCall, zoneText: string): string {
  return call.bind(zoneText, (zone) => {
    const seconds = withGroups(call, zone, OFFSET, (group) => {
      const first = (...numbers: number[]): string => `coalesce(${numbers.map(group).join(", ")}, '0')::INTEGER`;
      const total = `(${first(2, 3, 6)} * 3600 + ${first(4, 7)} * 60 + ${first(5, 8)})`;
      return `CASE WHEN ${total} <= ${MAX_OFFSET_SECONDS} THEN ${total} * if(${group(1)} = '-', -1, 1) END`;
    });
    const refusal = call.fail(
      "UnsupportedOperationException",
      "UNSUPPORTED_FEATURE",
      `'Casting text with the zone name ' || ${zone} || ' is not supported in Kindling. Use to_timestamp with a pattern.'`,
    );
    return `CASE WHEN regexp_matches(${zone}, '${OFFSET}') THEN ${seconds} WHEN regexp_full_match(${zone}, '${REGION}') THEN ${refusal} END`;
  });
}
