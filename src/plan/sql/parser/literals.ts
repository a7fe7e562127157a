import { unsupported } from "../../errors.ts";
import { callExpr, type Expr } from "../../expr.ts";
import { findZone, fromWallClock } from "../../functions/datetime/time-zone.ts";
import { BIGINT, BINARY, BOOLEAN, type DataType, DATE, decimalType, DOUBLE, FLOAT, INT } from "../../types.ts";
import { MAX_PRECISION, SMALLINT, STRING, TIMESTAMP, TIMESTAMP_NTZ, TINYINT, VOID } from "../../types.ts";
import { Decimal, narrowLong, Timestamp, type Value } from "../../values/index.ts";
import { atInterval, intervalLiteral } from "./intervals.ts";
import { parseError } from "./lexer.ts";
import type { Parser } from "./parser.ts";

export function literal(value: Value, type: DataType): Expr {
  return { kind: "literal", value, type };
}

export function optionalLiteral(parser: Parser): Expr | undefined {
  const [{ kind, key }, following] = [parser.peek(), parser.peek(1)];
  if (kind === "string") return literal(parser.string(), STRING);
  if (kind === "number") return numberLiteral(parser.next().value);
  if (following.kind === "number" && parser.accept("-")) return numberLiteral(`-${parser.next().value}`);
  if (key === "?" || key === ":") return parser.parameter();
  if (parser.accept("NULL")) return literal(null, VOID);
  if (parser.acceptAny("TRUE", "FALSE")) return literal(key === "TRUE", BOOLEAN);
  if (atInterval(parser)) return intervalLiteral(parser);
  if (following.kind !== "string") return undefined;
  if (key === "TIME") throw unsupported("The type TIME");
  if (parser.accept("X")) return binaryLiteral(parser.string());
  const keyword = parser.acceptAny("DATE", "TIMESTAMP", "TIMESTAMP_LTZ", "TIMESTAMP_NTZ");
  return keyword && datetimeLiteral(keyword, parser.string());
}

const INTEGRAL_SUFFIXES: Readonly<Record<string, readonly [DataType, number]>> = {
  Y: [TINYINT, 8],
  S: [SMALLINT, 16],
  L: [BIGINT, 64],
};

function numberLiteral(written: string): Expr {
  const [, digits = "", suffix = ""] = /^(.*?)(BD|[YSLDF]?)$/.exec(written.toUpperCase()) ?? [];
  const outOfRange = ({ kind }: DataType): Error =>
    parseError("INVALID_NUMERIC_LITERAL_RANGE", `Numeric literal ${digits} is outside the valid range for ${kind}.`);
  const fits = (bits: number): boolean => BigInt.asIntN(bits, BigInt(digits)) === BigInt(digits);

  const integral = INTEGRAL_SUFFIXES[suffix];
  if (integral && !fits(integral[1])) throw outOfRange(integral[0]);
  if (integral) return literal(narrowLong(BigInt(digits)), integral[0]);
  if (suffix === "" && /^-?\d+$/.test(digits) && fits(64)) {
    return literal(narrowLong(BigInt(digits)), fits(32) ? INT : BIGINT);
  }
  if (suffix === "D" || suffix === "F" || (suffix === "" && digits.includes("E"))) {
    const [value, type] = suffix === "F" ? [Math.fround(Number(digits)), FLOAT] : [Number(digits), DOUBLE];
    if (!Number.isFinite(value)) throw outOfRange(type);
    return literal(value, type);
  }
  const decimal = Decimal.tryParse(digits);
  if (decimal && decimal.precision <= MAX_PRECISION)
    return literal(decimal, decimalType(decimal.precision, decimal.scale));
  throw parseError("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", `${digits} exceeds max precision ${MAX_PRECISION}.`);
}

function invalidLiteral(keyword: string, text: string): Error {
  return parseError("INVALID_TYPED_LITERAL", `The value of the typed literal "${keyword}" is invalid: '${text}'.`);
}

function binaryLiteral(hex: string): Expr {
  if (!/^[\da-f]*$/i.test(hex)) throw invalidLiteral("X", hex);
  const pairs = (hex.length % 2 === 0 ? hex : `0${hex}`).match(/../g) ?? [];
  return literal(
    Uint8Array.from(pairs, (pair) => parseInt(pair, 16)),
    BINARY,
  );
}

const DAY_TEXT = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const CLOCK_TEXT = /^(?:(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?\s*([A-Za-z+-].*)?)?)?)?$/;
const DAYS_FROM_TODAY = new Map(Object.entries({ yesterday: -1, today: 0, now: 0, tomorrow: 1 }));

function datetimeLiteral(keyword: string, written: string): Expr {
  const type = keyword === "DATE" ? DATE : keyword === "TIMESTAMP_NTZ" ? TIMESTAMP_NTZ : TIMESTAMP;
  const cast = (child: Expr): Expr => ({ kind: "cast", child, type, orNull: false });
  const text = written.trim().replace(/^epoch$/i, "1970");
  if (/^now$/i.test(text)) return cast(callExpr("current_timestamp"));
  const shift = DAYS_FROM_TODAY.get(text.toLowerCase());
  if (shift !== undefined) return cast(callExpr("date_add", callExpr("current_date"), literal(shift, INT)));

  const [, year, month = "1", day = "1", rest = ""] = DAY_TEXT.exec(text) ?? [];
  const date = new Date(0);
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
  if (date.getUTCMonth() !== Number(month) - 1) throw invalidLiteral(keyword, written);
  if (type === DATE) return literal(date, DATE);

  const clock = CLOCK_TEXT.exec(rest);
  const [, hour = "0", minute = "0", second = "0", fraction = "", zone] = clock ?? [];
  if (!clock || Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) throw invalidLiteral(keyword, written);
  const millis = date.setUTCHours(Number(hour), Number(minute), Number(second));
  const wallClock = Timestamp.fromMicros(BigInt(millis) * 1000n + BigInt(fraction.padEnd(6, "0").slice(0, 6)));
  if (zone === undefined) return literal(wallClock, type);
  const rules = findZone(zone.replace(/(?<=[+-])(?=\d:)/, "0"));
  if (!rules) throw invalidLiteral(keyword, written);
  return literal(type === TIMESTAMP_NTZ ? wallClock : fromWallClock(wallClock, rules), type);
}
