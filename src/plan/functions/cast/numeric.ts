import { castMayGiveNull, isAnsiInterval, isUpcast } from "../../cast-rules.ts";
import { BIGINT, type DataType, decimalType, DOUBLE, INT, isFloating, isIntegral } from "../../types.ts";
import { checked, type Conversion, malformed, outOfRange, overflow } from "./conversion.ts";
import { numeralToDecimal } from "./from-text.ts";
import { UNIT_SIZES } from "./intervals.ts";

/** The digits that a double holds exactly, so that DuckDB's division by a power of ten rounds once. */
const EXACT_DOUBLE_DIGITS = 15;

/** A number, a boolean, a timestamp or an interval as a number. */
export function toNumberSql(conversion: Conversion): string {
  const { call, value, from, to } = conversion;
  const through = (sql: string, type: DataType): string =>
    call.bind(sql, (name) => toNumberSql({ ...conversion, value: name, from: type }));
  if (from.kind === "boolean") return toNumberSql({ ...conversion, value: `CAST(${value} AS INTEGER)`, from: INT });
  if (from.kind === "timestamp") {
    if (!isIntegral(to)) return through(`epoch_us(${value}) / 1e6`, DOUBLE);
    return through(`(epoch_us(${value}) - if(epoch_us(${value}) < 0, 999999, 0)) // 1000000`, BIGINT);
  }
  if (isAnsiInterval(from)) {
    if (to.kind === "decimal" && from.end === "second") {
      return through(`CAST(${value} AS DECIMAL(19,0)) * 0.000001`, decimalType(26, 6));
    }
    return through(`CAST(${value} AS BIGINT) // ${UNIT_SIZES[from.end]}`, BIGINT);
  }
  if (isFloating(to)) return toFloatingSql(conversion);
  if (isUpcast(from, to)) return `CAST(${value} AS ${call.storage(to)})`;
  return to.kind === "decimal" ? toDecimalSql(conversion, to.scale) : toIntegralSql(conversion);
}

function toFloatingSql({ call, value, from, to }: Conversion): string {
  if (from.kind === "double" && to.kind === "float")
    return `coalesce(TRY_CAST(${value} AS FLOAT), CAST(${value} * 'inf'::DOUBLE AS FLOAT))`;
  const needsText = from.kind === "decimal" && (to.kind === "float" || from.precision > EXACT_DOUBLE_DIGITS);
  return `CAST(${needsText ? `CAST(${value} AS VARCHAR)` : value} AS ${call.storage(to)})`;
}

function toIntegralSql(conversion: Conversion): string {
  const { call, value, from, to } = conversion;
  const whole = `TRY_CAST(${isIntegral(from) ? value : `trunc(${value})`} AS ${call.storage(to)})`;
  // Spark compares with the largest long as a double, which is one more than it.
  const saturates = isFloating(from) && to.kind === "bigint";
  const attempt = saturates ? `if(${value} = ${2n ** 63n}::DOUBLE, ${2n ** 63n - 1n}, ${whole})` : whole;
  return checked(conversion, attempt, () => overflow(conversion));
}

function toDecimalSql(conversion: Conversion, scale: number): string {
  const { call, value, from, to } = conversion;
  const failure = (): string => outOfRange(conversion);
  if (!castMayGiveNull(from, to)) return `CAST(${value} AS ${call.storage(to)})`;
  // When DuckDB's cast drops digits, it also turns down values near the limit that do fit.
  const rounded = from.kind === "decimal" && from.scale > scale ? `round(${value}, ${scale})` : value;
  if (!isFloating(from)) return checked(conversion, `TRY_CAST(${rounded} AS ${call.storage(to)})`, failure);
  // Spark rounds the shortest digits that name the double, not its exact binary value.
  const attempt = numeralToDecimal(conversion, `CAST(CAST(${value} AS DOUBLE) AS VARCHAR)`);
  return `CASE WHEN isfinite(${value}) THEN ${checked(conversion, attempt, failure)} END`;
}

/** Seconds since 1970 as a timestamp. */
export function secondsToTimestampSql(conversion: Conversion): string {
  const { value, from } = conversion;
  const seconds = isFloating(from) ? `CAST(${value} AS DOUBLE)` : value;
  const micros = `TRY_CAST(trunc(${seconds} * ${isFloating(from) ? "1e6" : "1000000::DECIMAL(38,0)"}) AS BIGINT)`;
  return checked(conversion, `make_timestamp(${micros})`, () =>
    isFloating(from)
      ? `if(isfinite(${value}), ${overflow(conversion)}, ${malformed(conversion, "SparkDateTimeException")})`
      : overflow(conversion),
  );
}

/** A number of the interval's last unit, or another interval cut to that unit. */
export function toIntervalSql(conversion: Conversion, unit: keyof typeof UNIT_SIZES): string {
  const { call, value, from, to } = conversion;
  const size = UNIT_SIZES[unit];
  if (isAnsiInterval(from))
    return unit === "second" ? value : `CAST(${value} // ${size} * ${size} AS ${call.storage(to)})`;
  const attempt = `TRY_CAST(${value} * ${size}::DECIMAL(38,0) AS ${call.storage(to)})`;
  return checked(conversion, attempt, () => overflow(conversion));
}
