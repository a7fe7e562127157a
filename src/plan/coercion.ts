import { asDecimal, castMayGiveNull, isAtomic, isInterval, isUpcast } from "./cast-rules.ts";
import { foldCast } from "./fold.ts";
import { constant, type Typed } from "./typed.ts";
import {
  arrayType,
  BIGINT,
  type DataType,
  decimalType,
  DOUBLE,
  isDatetime,
  isFloating,
  isIntegral,
  isNumeric,
  mapType,
  MAX_PRECISION,
  sameType,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from "./types.ts";

export { asDecimal, isAtomic };

const INTERVAL_UNITS = ["year", "month", "day", "hour", "minute", "second"];

/** The type that Spark's ANSI mode brings two types to, if there is one. */
export function widerType(a: DataType, b: DataType): DataType | undefined {
  if (a.kind === "void") return b;
  if (b.kind === "void") return a;
  if (!isAtomic(a) || !isAtomic(b)) return widerNested(a, b);
  if (sameType(a, b)) return a;
  if (a.kind === "string" || b.kind === "string") return widerThanString(a.kind === "string" ? b : a);
  if (isNumeric(a) && isNumeric(b)) return widerNumeric(a, b);
  if (isDatetime(a) && isDatetime(b))
    return a.kind === "timestamp" || b.kind === "timestamp" ? TIMESTAMP : TIMESTAMP_NTZ;
  if (a.kind === "yearMonth" && b.kind === "yearMonth") return { kind: a.kind, ...unitSpan(a, b) };
  if (a.kind === "dayTime" && b.kind === "dayTime") return { kind: a.kind, ...unitSpan(a, b) };
  return undefined;
}

export function commonType(types: readonly DataType[]): DataType | undefined {
  return types.reduce<DataType | undefined>((wide, type) => wide && widerType(wide, type), types[0]);
}

function unitSpan<Unit extends string>(a: Record<"start" | "end", Unit>, b: typeof a): typeof a {
  const precedes = (x: Unit, y: Unit): boolean => INTERVAL_UNITS.indexOf(x) < INTERVAL_UNITS.indexOf(y);
  return { start: precedes(a.start, b.start) ? a.start : b.start, end: precedes(a.end, b.end) ? b.end : a.end };
}

function widerThanString(other: DataType): DataType | undefined {
  if (isNumeric(other)) return isIntegral(other) ? BIGINT : DOUBLE;
  return isInterval(other) ? undefined : other;
}

function widerNumeric(a: DataType, b: DataType): DataType {
  const [x, y] = [asDecimal(a), asDecimal(b)];
  if (isFloating(a) || isFloating(b) || !x || !y) return DOUBLE;
  if (isIntegral(a) && isIntegral(b)) return isUpcast(a, b) ? b : a;
  const digits = Math.max(x.precision - x.scale, y.precision - y.scale);
  const scale = Math.min(Math.max(x.scale, y.scale), MAX_PRECISION - digits);
  return decimalType(digits + scale, scale);
}

function addsNulls(a: DataType, b: DataType, wider: DataType): boolean {
  return castMayGiveNull(a, wider) || castMayGiveNull(b, wider);
}

function widerNested(a: DataType, b: DataType): DataType | undefined {
  if (a.kind === "array" && b.kind === "array") {
    const element = widerType(a.element, b.element);
    return element && arrayType(element, a.containsNull || b.containsNull || addsNulls(a.element, b.element, element));
  }
  if (a.kind === "map" && b.kind === "map") {
    const [key, value] = [widerType(a.key, b.key), widerType(a.value, b.value)];
    if (!key || !value || addsNulls(a.key, b.key, key)) return undefined;
    return mapType(key, value, a.valueContainsNull || b.valueContainsNull || addsNulls(a.value, b.value, value));
  }
  if (a.kind !== "struct" || b.kind !== "struct" || a.fields.length !== b.fields.length) return undefined;
  const fields = a.fields.flatMap((field, i) => {
    const other = b.fields[i];
    const type = other?.name.toLowerCase() === field.name.toLowerCase() && widerType(field.type, other.type);
    if (!type) return [];
    return {
      name: field.name,
      type,
      nullable: field.nullable || other.nullable || addsNulls(field.type, other.type, type),
    };
  });
  return fields.length === a.fields.length ? structType(fields) : undefined;
}

/** How far an argument is from a parameter's type, for choosing among signatures. Undefined if it cannot be passed. */
export function implicitCastCost(from: DataType, to: DataType): number | undefined {
  if (sameType(from, to) || from.kind === "void") return 0;
  if (from.kind === "array" && to.kind === "array") return implicitCastCost(from.element, to.element);
  if (!isAtomic(from) || !isAtomic(to)) return undefined;
  if (from.kind === to.kind) return 0;
  if ((isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to))) {
    return widerType(from, to)?.kind === to.kind ? 1 : 2;
  }
  return from.kind === "string" || to.kind === "string" ? 3 : undefined;
}

/** An implicit cast, which leaves the column's name alone. */
export function castTo(expr: Typed, type: DataType): Typed {
  if (sameType(expr.type, type)) return expr;
  const { label, origin } = expr;
  const nullable = expr.nullable || castMayGiveNull(expr.type, type);
  const folded = expr.kind === "constant" ? foldCast(expr.value, expr.type, type) : undefined;
  if (folded !== undefined) return { ...constant(folded, type), label, nullable };
  return { kind: "call", name: "cast", args: [expr], type, nullable, label, origin };
}
