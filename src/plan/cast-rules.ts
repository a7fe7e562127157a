import {
  type DataType,
  type DecimalType,
  decimalType,
  isDatetime,
  isFloating,
  isIntegral,
  isNumeric,
  sameType,
} from "./types.ts";

const INTEGRAL_DIGITS = { tinyint: 3, smallint: 5, int: 10, bigint: 20 };
const NUMERIC_PRECEDENCE = ["tinyint", "smallint", "int", "bigint", "float", "double"];

export const INTEGRAL_BITS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

export function isAtomic(type: DataType): boolean {
  return type.kind !== "array" && type.kind !== "map" && type.kind !== "struct";
}

export function isAnsiInterval(type: DataType): type is Extract<DataType, { start: string }> {
  return type.kind === "yearMonth" || type.kind === "dayTime";
}

export function isInterval(type: DataType): boolean {
  return isAnsiInterval(type) || type.kind === "interval";
}

/** The narrowest decimal that holds every value of an exact numeric type. */
export function asDecimal(type: DataType): DecimalType | undefined {
  if (type.kind === "decimal") return type;
  return isIntegral(type) ? decimalType(INTEGRAL_DIGITS[type.kind], 0) : undefined;
}

interface Part {
  readonly type: DataType;
  readonly nullable: boolean;
}

function partsOf(type: DataType): readonly Part[] {
  if (type.kind === "array") return [{ type: type.element, nullable: type.containsNull }];
  if (type.kind === "struct") return type.fields;
  if (type.kind !== "map") return [];
  return [
    { type: type.key, nullable: false },
    { type: type.value, nullable: type.valueContainsNull },
  ];
}

/** Whether a type, or one nested in it, passes `test`. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  return test(type) || partsOf(type).some((part) => containsType(part.type, test));
}

export function holdsMap(type: DataType): boolean {
  return containsType(type, ({ kind }) => kind === "map");
}

/** Whether two nested types have one shape, and each pair of their parts passes `test`. */
function everyPart(a: DataType, b: DataType, test: (a: Part, b: Part) => boolean): boolean {
  const [parts, others] = [partsOf(a), partsOf(b)];
  if (a.kind !== b.kind || parts.length !== others.length) return false;
  return parts.every((part, i) => others[i] !== undefined && test(part, others[i]));
}

/** Whether two types differ in nothing but their fields' names and nullability. */
export function sameShape(a: DataType, b: DataType): boolean {
  return isAtomic(a) ? sameType(a, b) : everyPart(a, b, (x, y) => sameShape(x.type, y.type));
}

/** Whether Spark's ANSI mode allows the cast. */
export function canCast(from: DataType, to: DataType, orNull = false): boolean {
  if (from.kind === "void" || to.kind === "string") return true;
  if (!isAtomic(from)) {
    return everyPart(from, to, (a, b) => {
      const mayBeNull = a.nullable || (orNull && castMayGiveNull(a.type, b.type));
      return canCast(a.type, b.type, orNull) && (b.nullable || !mayBeNull);
    });
  }
  if (!isAtomic(to) || to.kind === "void") return false;
  if (from.kind === to.kind || from.kind === "string" || (isDatetime(from) && isDatetime(to))) return true;
  if (!isNumeric(from) && !isNumeric(to)) return false;
  const [number, other] = isNumeric(from) ? [from, to] : [to, from];
  if (isAnsiInterval(other)) return !isFloating(number);
  return isNumeric(other) || other.kind === "boolean" || other.kind === "timestamp";
}

/** Whether Spark calls the result nullable though the input is not. It does so even where ANSI mode raises instead. */
export function castMayGiveNull(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || to.kind === "string" || sameType(from, to)) return false;
  if (from.kind === "string") return to.kind !== "binary";
  if (to.kind === "date") return from.kind !== "timestamp";
  if (from.kind === "date") return to.kind !== "timestamp";
  if (to.kind === "timestamp") return isFloating(from);
  if (to.kind === "decimal") return !alwaysFits(from, to);
  if (from.kind === "timestamp") return isIntegral(to) && to.kind !== "bigint";
  return isIntegral(to) && (isFloating(from) || from.kind === "decimal");
}

function alwaysFits(from: DataType, to: DecimalType): boolean {
  const source = from.kind === "boolean" ? decimalType(1, 0) : asDecimal(from);
  // A digit to spare leaves room for rounding up.
  return source !== undefined && (holds(to, source) || to.precision - to.scale > source.precision - source.scale);
}

function holds(wide: DecimalType, narrow: DecimalType): boolean {
  return wide.scale >= narrow.scale && wide.precision - wide.scale >= narrow.precision - narrow.scale;
}

/** Whether Spark takes the cast for one that cannot fail. */
export function isUpcast(from: DataType, to: DataType): boolean {
  if (!isAtomic(from)) return everyPart(from, to, (a, b) => isUpcast(a.type, b.type) && (b.nullable || !a.nullable));
  if (from.kind === "void" || to.kind === "string") return true;
  if (from.kind === "decimal" || to.kind === "decimal") {
    const [narrow, wide] = [asDecimal(from), asDecimal(to)];
    if (!narrow || !wide || !holds(wide, narrow)) return false;
    return to.kind === "decimal" || narrow.precision < wide.precision;
  }
  if (isNumeric(from) && isNumeric(to)) {
    return NUMERIC_PRECEDENCE.indexOf(from.kind) <= NUMERIC_PRECEDENCE.indexOf(to.kind);
  }
  if (from.kind === to.kind || (isDatetime(from) && isDatetime(to) && to.kind !== "date")) return true;
  return ["timestamp bigint", "bigint timestamp", "string binary"].includes(`${from.kind} ${to.kind}`);
}
