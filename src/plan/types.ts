/** Spark's data types as plain data. An atomic type's `kind` is its DDL name. */
export type DataType =
  AtomicType | DecimalType | ArrayType | MapType | StructType | YearMonthIntervalType | DayTimeIntervalType;

export type IntegralKind = "tinyint" | "smallint" | "int" | "bigint";

export interface AtomicType {
  readonly kind:
    | IntegralKind
    | "void"
    | "boolean"
    | "float"
    | "double"
    | "string"
    | "binary"
    | "date"
    | "timestamp"
    | "timestamp_ntz"
    | "interval";
  /** Set on the strings of a table's CHAR column, which are filled up with spaces. */
  readonly padded?: boolean;
}

export interface DecimalType {
  readonly kind: "decimal";
  readonly precision: number;
  readonly scale: number;
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: DataType;
  readonly containsNull: boolean;
}

export interface MapType {
  readonly kind: "map";
  readonly key: DataType;
  readonly value: DataType;
  readonly valueContainsNull: boolean;
}

export interface StructType {
  readonly kind: "struct";
  readonly fields: readonly Field[];
}

export type YearMonthUnit = "year" | "month";
export type DayTimeUnit = "day" | "hour" | "minute" | "second";

export interface YearMonthIntervalType {
  readonly kind: "yearMonth";
  readonly start: YearMonthUnit;
  readonly end: YearMonthUnit;
}

export interface DayTimeIntervalType {
  readonly kind: "dayTime";
  readonly start: DayTimeUnit;
  readonly end: DayTimeUnit;
}

export interface Field {
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
}

export const VOID: DataType = { kind: "void" };
export const BOOLEAN: DataType = { kind: "boolean" };
export const TINYINT: DataType = { kind: "tinyint" };
export const SMALLINT: DataType = { kind: "smallint" };
export const INT: DataType = { kind: "int" };
export const BIGINT: DataType = { kind: "bigint" };
export const FLOAT: DataType = { kind: "float" };
export const DOUBLE: DataType = { kind: "double" };
export const STRING: DataType = { kind: "string" };
export const BINARY: DataType = { kind: "binary" };
export const DATE: DataType = { kind: "date" };
export const TIMESTAMP: DataType = { kind: "timestamp" };
export const TIMESTAMP_NTZ: DataType = { kind: "timestamp_ntz" };
export const INTERVAL: DataType = { kind: "interval" };
export const YEAR_MONTH: DataType = { kind: "yearMonth", start: "year", end: "month" };
export const DAY_TIME: DataType = { kind: "dayTime", start: "day", end: "second" };

export const MAX_PRECISION = 38;

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: "decimal", precision, scale };
}

export function arrayType(element: DataType, containsNull = true): ArrayType {
  return { kind: "array", element, containsNull };
}

export function mapType(key: DataType, value: DataType, valueContainsNull = true): MapType {
  return { kind: "map", key, value, valueContainsNull };
}

export function structType(fields: readonly Field[]): StructType {
  return { kind: "struct", fields: fields.map(({ name, type, nullable }) => ({ name, type, nullable })) };
}

export function isIntegral(type: DataType): type is AtomicType & { kind: IntegralKind } {
  return type.kind === "tinyint" || type.kind === "smallint" || type.kind === "int" || type.kind === "bigint";
}

export function isFloating(type: DataType): boolean {
  return type.kind === "float" || type.kind === "double";
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === "decimal";
}

export function isDatetime(type: DataType): boolean {
  return type.kind === "date" || type.kind === "timestamp" || type.kind === "timestamp_ntz";
}

/** Whether two types hold the same values. Nullability and the case of field names do not count. */
export function sameType(a: DataType, b: DataType): boolean {
  if (a.kind === "decimal" && b.kind === "decimal") return a.precision === b.precision && a.scale === b.scale;
  if (a.kind === "array" && b.kind === "array") return sameType(a.element, b.element);
  if (a.kind === "map" && b.kind === "map") return sameType(a.key, b.key) && sameType(a.value, b.value);
  if (a.kind === "struct" && b.kind === "struct") {
    return (
      a.fields.length === b.fields.length &&
      a.fields.every(({ name, type }, i) => {
        const other = b.fields[i];
        return other?.name.toLowerCase() === name.toLowerCase() && sameType(type, other.type);
      })
    );
  }
  if ("start" in a && "start" in b) return a.start === b.start && a.end === b.end;
  return a.kind === b.kind;
}
