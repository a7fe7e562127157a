import { arrayType, type DataType, Decimal, type Field, Interval, isIntegral, mapType } from "../../../plan/index.ts";
import { Row, sameType, SparkError, sqlTypeName, structType, type Value } from "../../../plan/index.ts";

type Convert = (value: Value) => Value;

const DIGITS = { tinyint: 3, smallint: 5, int: 10, bigint: 20 };
const same: Convert = (value) => value;

export function positionOf(fields: readonly Field[], name: string): number {
  const exact = fields.findIndex((field) => field.name === name);
  return exact >= 0 ? exact : fields.findIndex((field) => field.name.toLowerCase() === name.toLowerCase());
}

/** Spark's `mergeSchema`: every field, in the order of first appearance. No type is widened. */
export function mergeFields(left: readonly Field[], right: readonly Field[], path: string): Field[] {
  const merge = (a: DataType, b: DataType, name: string): DataType => {
    if (a.kind === "void" || b.kind === "void") return a.kind === "void" ? b : a;
    if (a.kind === "struct" && b.kind === "struct") return structType(mergeFields(a.fields, b.fields, path));
    if (a.kind === "array" && b.kind === "array") return arrayType(merge(a.element, b.element, name));
    if (a.kind === "map" && b.kind === "map") return mapType(merge(a.key, b.key, name), merge(a.value, b.value, name));
    if (a.kind === "decimal" && b.kind === "decimal" && a.scale === b.scale) return a.precision > b.precision ? a : b;
    if (sameType(a, b)) return a;
    throw new SparkError(
      "SparkException",
      `[CANNOT_MERGE_SCHEMAS] Failed merging schemas: \`${name}\` is "${sqlTypeName(b)}" in ${path}, but "${sqlTypeName(a)}" before it.`,
    );
  };
  const merged = left.map((field) => {
    const twin = right[positionOf(right, field.name)];
    return twin ? { ...field, type: merge(field.type, twin.type, field.name) } : field;
  });
  return [...merged, ...right.filter(({ name }) => positionOf(left, name) < 0)];
}

/** Reads a stored type as the one asked for, if that loses nothing. Fields go by name, and missing ones are null. */
export function converter(from: DataType, to: DataType): Convert | undefined {
  const convert = presentConverter(from, to);
  return convert && ((value) => (value === null ? null : convert(value)));
}

function presentConverter(from: DataType, to: DataType): Convert | undefined {
  if (from.kind === "array" && to.kind === "array") {
    const element = converter(from.element, to.element);
    return element && ((items) => (items as Value[]).map(element));
  }
  if (from.kind === "map" && to.kind === "map") {
    const [key, value] = [converter(from.key, to.key), converter(from.value, to.value)];
    return key && value && ((map) => new Map([...(map as Map<Value, Value>)].map(([k, v]) => [key(k), value(v)])));
  }
  if (from.kind === "struct" && to.kind === "struct") return rowConverter(from.fields, to.fields);
  return from.kind === "void" || sameType(from, to) ? same : widener(from, to);
}

function rowConverter(from: readonly Field[], to: readonly Field[]): Convert | undefined {
  const names = to.map(({ name }) => name);
  const readers = to.map(({ name, type }) => {
    const position = positionOf(from, name);
    const stored = from[position];
    if (!stored) return (): Value => null;
    const convert = converter(stored.type, type);
    return convert && ((row: Row<Value>): Value => convert(row.get(position)));
  });
  if (!readers.every((read) => read !== undefined)) return undefined;
  return (row) =>
    new Row(
      names,
      readers.map((read) => read(row as Row<Value>)),
    );
}

function widener(from: DataType, to: DataType): Convert | undefined {
  if (isIntegral(from) && isIntegral(to)) return DIGITS[from.kind] <= DIGITS[to.kind] ? same : undefined;
  if (to.kind === "decimal" && isIntegral(from) && DIGITS[from.kind] <= to.precision - to.scale) {
    return (whole) => new Decimal(BigInt(whole as number | bigint), 0).withScale(to.scale) ?? null;
  }
  if (to.kind === "decimal" && from.kind === "decimal") {
    const fits = from.scale <= to.scale && from.precision - from.scale <= to.precision - to.scale;
    return fits ? (decimal) => (decimal as Decimal).withScale(to.scale) ?? null : undefined;
  }
  switch (`${from.kind} ${to.kind}`) {
    case "tinyint double":
    case "smallint double":
    case "int double":
    case "float double":
    case "date timestamp_ntz":
    case "timestamp timestamp_ntz":
    case "timestamp_ntz timestamp":
      return same;
    case "binary string":
      return (bytes) => new TextDecoder().decode(bytes as Uint8Array);
    case "string binary":
      return (text) => new TextEncoder().encode(text as string);
    case "int yearMonth":
      return (months) => new Interval(months as number, 0, 0n);
    case "bigint dayTime":
      return (micros) => new Interval(0, 0, BigInt(micros as number | bigint));
    default:
      return undefined;
  }
}
