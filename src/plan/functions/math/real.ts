import { constant } from "../../typed.ts";
import { DOUBLE } from "../../types.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { coshSql, double, expSql, lnSql, log10Sql } from "./exponential.ts";

const NAN = double(NaN);

function capitals(name: string, ...args: string[]): string {
  return `${name.toUpperCase()}(${args.join(", ")})`;
}

function unary(name: string, help: string, sql?: FunctionDefinition["sql"]): FunctionDefinition {
  return { name, help, signature: "(x: double) => double", nullable: true, label: capitals, sql };
}

/** DuckDB raises an error outside a function's domain, where Java gives NaN. */
function nanWhen(condition: string, sql: string): string {
  return `CASE WHEN ${condition} THEN ${NAN} ELSE ${sql} END`;
}

function periodic(name: string, help: string, sql = `${name}($0)`): FunctionDefinition {
  return unary(name, help, nanWhen("isinf($0)", sql));
}

function number(name: string, help: string, value: number): FunctionDefinition {
  return { name, help, signature: "() => double", label: capitals, rewrite: () => constant(value, DOUBLE) };
}

/** Java's last digit takes several times as long as DuckDB's, so only small inputs get it. */
function withStrictTwin(row: FunctionDefinition, strict: FunctionDefinition["sql"]): FunctionDefinition[] {
  const name = `$strict_${row.name}`;
  return [
    { ...row, onSmallInputs: name },
    { ...row, name, sql: strict },
  ];
}

type Ln = (call: SqlCall, x: string) => string;

const nativeLn: Ln = (_, x) => `CASE WHEN ${x} > 0 THEN ln(${x}) END`;

function logarithm(row: FunctionDefinition, by: (ln: Ln) => FunctionDefinition["sql"]): FunctionDefinition[] {
  return withStrictTwin({ ...row, sql: by(nativeLn) }, by(lnSql));
}

function hypotSql(x: string, y: string): string {
  const scaled = (factor: number): string => {
    const [a, b] = [x, y].map((side) => `(${side} * ${double(factor)})`);
    return `sqrt(${a} * ${a} + ${b} * ${b}) / ${double(factor)}`;
  };
  const size = `abs(${x}) + abs(${y})`;
  return `CASE WHEN ${size} IS NULL THEN NULL WHEN isinf(${x}) OR isinf(${y}) THEN ${double(Infinity)}
    WHEN ${size} > 1e150 THEN ${scaled(2 ** -600)} WHEN ${size} < 1e-150 THEN ${scaled(2 ** 600)} ELSE ${scaled(1)} END`;
}

export const realFunctions: readonly FunctionDefinition[] = [
  number("e", "Euler's number.", Math.E),
  number("pi", "The ratio of a circle's circumference to its diameter.", Math.PI),
  unary("sqrt", "The square root.", nanWhen("$0 < 0", "sqrt($0)")),
  unary("cbrt", "The cube root.", "cbrt($0)"),
  ...withStrictTwin(unary("exp", "e to the power of x.", "exp($0)"), expSql),
  { ...unary("expm1", "exp(x) - 1, accurate near zero."), compute: () => Math.expm1 },
  ...logarithm(
    { ...unary("ln", "The natural logarithm, or null if x is not positive."), label: undefined },
    (ln) => ln,
  ),
  ...logarithm(
    unary("log2", "The logarithm to base 2."),
    (ln) => (call, x) => `(${ln(call, x)} / ${double(Math.LN2)})`,
  ),
  ...withStrictTwin(unary("log10", "The logarithm to base 10.", "CASE WHEN $0 > 0 THEN log10($0) END"), log10Sql),
  {
    ...unary("log1p", "ln(1 + x), accurate near zero."),
    compute: () => (x: number) => (x <= -1 ? null : Math.log1p(x)),
  },
  ...logarithm(
    {
      name: "log",
      help: "The logarithm to a base, which is e if there is only one argument.",
      signature: ["(x: double) => double", "(base: double, x: double) => double"],
      nullable: true,
      label: (name, ...args) => capitals(name, ...(args.length === 1 ? ["E()"] : []), ...args),
    },
    (ln) => (call, first, x?: string) => (x ? `(${ln(call, x)} / ${ln(call, first)})` : ln(call, first)),
  ),
  {
    name: "power",
    aliases: ["pow"],
    help: "The base raised to the exponent.",
    signature: "(base: double, exponent: double) => double",
    label: (name, base, exponent) => `${name === "pow" ? name : "POWER"}(${base}, ${exponent})`,
    sql: nanWhen("abs($0) = 1 AND NOT isfinite($1)", "pow($0, $1)"),
  },
  {
    name: "hypot",
    help: "The square root of x² + y², without overflow on the way.",
    signature: "(x: double, y: double) => double",
    label: capitals,
    sql: (_, x, y) => hypotSql(x, y),
  },
  periodic("sin", "The sine of an angle in radians."),
  periodic("cos", "The cosine of an angle in radians."),
  periodic("tan", "The tangent of an angle in radians."),
  periodic("cot", "The cotangent of an angle in radians.", "1 / tan($0)"),
  periodic("sec", "The secant of an angle in radians.", "1 / cos($0)"),
  periodic("csc", "The cosecant of an angle in radians.", "1 / sin($0)"),
  unary("asin", "The angle, in radians, that has this sine.", nanWhen("abs($0) > 1", "asin($0)")),
  unary("acos", "The angle, in radians, that has this cosine.", nanWhen("abs($0) > 1", "acos($0)")),
  unary("atan", "The angle, in radians, that has this tangent.", "atan($0)"),
  {
    name: "atan2",
    help: "The angle, in radians, from the x axis to the point (x, y).",
    signature: "(y: double, x: double) => double",
    label: capitals,
    // Adding zero turns -0.0 into 0.0.
    sql: `atan2($0 + ${double(0)}, $1 + ${double(0)})`,
  },
  { ...unary("sinh", "The hyperbolic sine."), compute: () => Math.sinh },
  ...withStrictTwin(unary("cosh", "The hyperbolic cosine.", "cosh($0)"), coshSql),
  unary("tanh", "The hyperbolic tangent.", "tanh($0)"),
  unary("asinh", "The inverse of sinh.", "asinh($0)"),
  unary("acosh", "The inverse of cosh.", nanWhen("$0 < 1", "acosh($0)")),
  unary(
    "atanh",
    "The inverse of tanh.",
    nanWhen("abs($0) > 1", "CASE WHEN abs($0) = 1 THEN $0 / 0 ELSE atanh($0) END"),
  ),
  unary("degrees", "Radians as degrees.", `($0 * ${double(180 / Math.PI)})`),
  unary("radians", "Degrees as radians.", `($0 * ${double(Math.PI / 180)})`),
];
