import {
  BIGINT,
  conformer,
  Decimal,
  decimalType,
  describeValue,
  type DataType,
  type Expr,
  illegalArgument,
  inferType,
  INT,
  analysisError,
  DOUBLE,
} from "../plan/index.ts";
import { wrongArgument } from "./argument-hints.ts";

export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

export function expectString(value: unknown, what: string): string {
  if (typeof value === "string") return value;
  throw illegalArgument(`${what} must be a string, but got ${describeValue(value)}.`);
}

export function expectInteger(value: unknown, what: string, least = Number.MIN_SAFE_INTEGER): number {
  const number = typeof value === "bigint" ? Number(value) : value;
  if (typeof number === "number" && Number.isSafeInteger(number) && number >= least) return number;
  const range = least === Number.MIN_SAFE_INTEGER ? "" : ` of at least ${least}`;
  throw illegalArgument(`${what} must be a whole number${range}, but got ${describeValue(value)}.`);
}

export function expectLong(value: unknown, what: string): bigint {
  return typeof value === "bigint" && BigInt.asIntN(64, value) === value ? value : BigInt(expectInteger(value, what));
}

export function literalExpr(value: unknown): Expr {
  const type = literalType(value);
  return { kind: "literal", value: conformer(type)(value), type };
}

function literalType(value: unknown): DataType {
  if (typeof value === "number" && Object.is(value | 0, value)) return INT;
  if (typeof value === "bigint") return BIGINT;
  if (value instanceof Decimal) return decimalType(Math.max(value.precision, value.scale), value.scale);
  return inferType([value]);
}

/** A column's name as Spark reads it: dots separate parts, unless they are between backticks. */
export function nameExpr(name: string): Expr {
  if (name === "*") return { kind: "star", qualifier: [] };
  return name.endsWith(".*")
    ? { kind: "star", qualifier: nameParts(name.slice(0, -2)) }
    : { kind: "name", parts: nameParts(name) };
}

export function nameParts(name: string): string[] {
  const part = /`((?:[^`]|``)*)`|[^.`]+/g;
  if (
    name !== "" &&
    name
      .replace(part, "x")
      .split(".")
      .some((rest) => rest !== "x")
  ) {
    throw analysisError(
      "INVALID_ATTRIBUTE_NAME_SYNTAX",
      `Syntax error in the attribute name: ${name}. Put a name with dots between backticks.`,
    );
  }
  return name === ""
    ? [""]
    : Array.from(name.matchAll(part), ([plain, quoted]) => quoted?.replaceAll("``", "`") ?? plain);
}

/** Whether it was written `{ … }`, unlike a Column, a Promise or any other instance. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "object" && value !== null && [null, Object.prototype].includes(Reflect.getPrototypeOf(value))
  );
}

/** The pairs of a Map or of a plain object. */
export function entriesOf(value: unknown, expected: string): [unknown, unknown][] {
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)];
  if (isPlainObject(value)) return Object.entries(value);
  throw wrongArgument(expected, value);
}

/** Names that were passed one by one, or in an array. */
export function expectNames(names: readonly unknown[]): string[] {
  return names.flat().map((name) => expectString(name, "A column's name"));
}

export function expectNumber(value: unknown, what: string): number {
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  throw illegalArgument(`${what} must be a number, but got ${describeValue(value)}.`);
}

/** The seed that was given, or a random one. */
export function seedOf(seed: unknown): bigint {
  return seed === undefined || seed === null
    ? BigInt(Math.floor(Math.random() * 2 ** 31))
    : expectLong(seed, "The seed");
}

export function doubleExpr(value: number): Expr {
  return { kind: "literal", value, type: DOUBLE };
}

export function castExpr(child: Expr, type: DataType, orNull = false): Expr {
  return { kind: "cast", child, type, orNull };
}
