import { sameShape } from "../../cast-rules.ts";
import { commonType, widerType } from "../../coercion.ts";
import { foldInteger } from "../../fold.ts";
import { sqlTypeName } from "../../type-names.ts";
import { constant, type Typed } from "../../typed.ts";
import { BIGINT, isIntegral, VOID } from "../../types.ts";
import { Decimal } from "../../values/index.ts";
import type { FunctionDefinition, Typing } from "../definition.ts";
import { infixLabel, typeMismatch } from "../helpers.ts";
import { decimalOperands, operandMismatch } from "./operands.ts";
import { checkOrderable, orderKeySql } from "./ordering.ts";

const TWO_VALUES = "(left: any, right: any) => boolean";

function comparisonTypes(operator: string, left: Typed, right: Typed): Partial<Typing> {
  const [a, b] = decimalOperands(left, right) ?? [left.type, right.type];
  const wider = sameShape(a, b) ? a : widerType(a, b);
  if (!wider) throw operandMismatch(operator, left, right);
  checkOrderable(operator, infixLabel(operator, left.label, right.label), wider);
  return { params: [wider, wider] };
}

/** Spark compares an integer with a decimal literal by rounding the literal, and names the column after that. */
function roundedBound(other: Typed, bound: Typed, up: boolean): Typed | undefined {
  if (!isIntegral(other.type) || bound.kind !== "constant" || !(bound.value instanceof Decimal)) return undefined;
  if (bound.label !== bound.value.toString()) return undefined;
  const { unscaled, scale } = bound.value;
  const unit = 10n ** BigInt(scale);
  const rest = unscaled % unit;
  const rounded = foldInteger(unscaled / unit + (up && rest > 0n ? 1n : !up && rest < 0n ? -1n : 0n), BIGINT);
  return rounded === undefined ? undefined : constant(rounded, BIGINT);
}

function inequality(name: string, help: string): FunctionDefinition {
  const up = name === "<" || name === ">=";
  return {
    ...comparison(name, help),
    redirect: (call, left, right) => {
      const [lower, upper] = [roundedBound(right, left, !up), roundedBound(left, right, up)];
      return (lower ?? upper) && call(name, lower ?? left, upper ?? right);
    },
    sql: (call, ...operands) =>
      `(${operands.map((operand) => orderKeySql(call, operand, call.args[0]?.type ?? VOID)).join(` ${name} `)})`,
  };
}

function comparison(name: string, help: string): FunctionDefinition {
  return {
    name,
    help,
    signature: TWO_VALUES,
    types: (left, right) => comparisonTypes(name, left, right),
    label: (_, left, right) => infixLabel(name, left, right),
  };
}

function inLabel(_: string, value: string, ...list: string[]): string {
  return `(${value} IN (${list.join(", ")}))`;
}

function inTypes(value: Typed, ...list: Typed[]): Partial<Typing> {
  const types = [value, ...list].map(({ type }) => type);
  const label = inLabel("in", value.label, ...list.map((item) => item.label));
  const wider = types.every((type) => sameShape(type, value.type)) ? value.type : commonType(types);
  if (!wider) {
    const reason = `the inputs to IN must have a common type, but are ${types.map(sqlTypeName).join(", ")}.`;
    throw typeMismatch("DATA_DIFF_TYPES", label, reason);
  }
  checkOrderable("in", label, wider);
  return { params: types.map(() => wider) };
}

export const predicates: readonly FunctionDefinition[] = [
  { ...comparison("=", "Whether the two are equal. NaN equals NaN."), aliases: ["=="], sql: "($0 = $1)" },
  inequality("<", "Whether the left is smaller."),
  inequality("<=", "Whether the left is smaller or equal."),
  inequality(">", "Whether the left is greater. NaN is greater than any number."),
  inequality(">=", "Whether the left is greater or equal."),
  {
    ...comparison("<=>", "Whether the two are equal or both null."),
    aliases: ["equal_null"],
    nullable: false,
    label: (name, left, right) => (name === "<=>" ? infixLabel(name, left, right) : `${name}(${left}, ${right})`),
    sql: "($0 IS NOT DISTINCT FROM $1)",
  },
  {
    name: "!=",
    aliases: ["<>"],
    help: "Whether the two differ.",
    signature: TWO_VALUES,
    redirect: (call, left, right) => call("not", call("=", left, right)),
  },
  {
    name: "between",
    help: "Whether the value lies between two bounds, which count as inside.",
    signature: "(input: any, lower: any, upper: any) => boolean",
    rewrite: ({ call }, value, lower, upper) => call("and", call(">=", value, lower), call("<=", value, upper)),
  },
  {
    name: "in",
    help: "Whether the value equals one of the others.",
    signature: "(value: any, ...list: any) => boolean",
    types: inTypes,
    label: inLabel,
    sql: (_, value, ...list) => (list.length === 0 ? "false" : inLabel("in", value, ...list)),
  },
  {
    name: "isnull",
    help: "Whether the value is null.",
    signature: "(value: any) => boolean",
    nullable: false,
    label: (_, value) => `(${value} IS NULL)`,
    sql: "($0 IS NULL)",
  },
  {
    name: "isnotnull",
    help: "Whether the value is not null.",
    signature: "(value: any) => boolean",
    nullable: false,
    label: (_, value) => `(${value} IS NOT NULL)`,
    sql: "($0 IS NOT NULL)",
  },
  {
    name: "isnan",
    help: "Whether the number is NaN.",
    signature: "(x: double) => boolean",
    nullable: false,
    sql: "coalesce(isnan($0), false)",
  },
];
