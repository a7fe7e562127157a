import { isAtomic } from "../../cast-rules.ts";
import { commonType } from "../../coercion.ts";
import { sqlTypeName } from "../../type-names.ts";
import { constant, type Typed } from "../../typed.ts";
import { BOOLEAN, type DataType, DOUBLE, INT, isFloating, VOID } from "../../types.ts";
import type { FunctionDefinition, Typing } from "../definition.ts";
import { typeMismatch } from "../helpers.ts";
import { checkOrderable, orderKeySql } from "./ordering.ts";

/** The arguments of `when` are a condition and a value for each branch, then the value otherwise, if any. */
export function isCondition(position: number, count: number): boolean {
  return position % 2 === 0 && position < count - 1;
}

function branchValues(args: readonly Typed[]): Typed[] {
  return args.filter((_, i) => !isCondition(i, args.length));
}

function sharedType(label: string, values: readonly Typed[]): DataType {
  const types = values.map(({ type }) => type);
  const result = commonType(types);
  if (result) return result;
  const reason = `the values must have a common type, but are ${types.map(sqlTypeName).join(", ")}.`;
  throw typeMismatch("DATA_DIFF_TYPES", label, reason);
}

function caseTypes(...args: Typed[]): Typing {
  const label = caseText("when", ...args.map((arg) => arg.label));
  const wrong = args.find(
    ({ type }, i) => isCondition(i, args.length) && type.kind !== "boolean" && type.kind !== "void",
  );
  if (wrong) {
    const reason = `a condition must be "BOOLEAN", but "${wrong.label}" is "${sqlTypeName(wrong.type)}".`;
    throw typeMismatch("UNEXPECTED_INPUT_TYPE", label, reason);
  }
  const result = sharedType(label, branchValues(args));
  return { params: args.map((_, i) => (isCondition(i, args.length) ? BOOLEAN : result)), result };
}

function isCaseNullable(...args: Typed[]): boolean {
  const certain = args.findIndex(
    (arg, i) => isCondition(i, args.length) && arg.kind === "constant" && arg.value === true,
  );
  const reachable = certain < 0 ? args : args.slice(0, certain + 2);
  return (certain < 0 && args.length % 2 === 0) || branchValues(reachable).some((value) => value.nullable);
}

function extremeRow(name: string, help: string): FunctionDefinition {
  return {
    name,
    help,
    signature: "(first: T, second: T, ...rest: T) => T",
    types: (...args) => {
      const label = `${name}(${args.map((arg) => arg.label).join(", ")})`;
      const type = sharedType(label, args);
      if (type.kind !== "string" && args.some((arg) => arg.type.kind === "string")) {
        throw typeMismatch("DATA_DIFF_TYPES", label, `a string cannot be compared here with ${sqlTypeName(type)}.`);
      }
      checkOrderable(name, label, type);
      return {};
    },
    nullable: (...args) => args.every((arg) => arg.nullable),
    sql: (call, ...args) => {
      const extreme = `${name}(${args.join(", ")})`;
      if (isFloating(call.type)) {
        // DuckDB drops the sign of a zero here.
        const firstZero = args.map((arg) => `WHEN ${arg} = 0 THEN ${arg}`).join(" ");
        return `CASE WHEN ${extreme} = 0 THEN CASE ${firstZero} END ELSE ${extreme} END`;
      }
      if (isAtomic(call.type)) return extreme;
      const keyed = (arg: string): string =>
        `CASE WHEN ${arg} IS NOT NULL THEN {key: ${orderKeySql(call, arg, call.type)}, value: ${arg}} END`;
      return `(${name}(${args.map(keyed).join(", ")})).value`;
    },
  };
}

function caseText(_: unknown, ...args: string[]): string {
  const keyword = (i: number): string => (isCondition(i, args.length) ? "WHEN" : i % 2 === 1 ? "THEN" : "ELSE");
  return `CASE ${args.map((arg, i) => `${keyword(i)} ${arg}`).join(" ")} END`;
}

export const conditionals: readonly FunctionDefinition[] = [
  {
    name: "when",
    help: "The value of the first branch whose condition is true.",
    signature: "(condition: any, value: any, ...branches: any) => any",
    literal: ["value", "branches"],
    types: caseTypes,
    nullable: isCaseNullable,
    label: caseText,
    sql: caseText,
  },
  {
    name: "coalesce",
    help: "The first argument that is not null.",
    signature: "(first: T, ...rest: T) => T",
    nullable: (...args) => args.every((arg) => arg.nullable),
    sql: "coalesce($*)",
  },
  {
    name: "if",
    help: "The second argument if the condition is true, or else the third.",
    signature: "(condition: any, then: any, otherwise: any) => any",
    nullable: (_, then, otherwise) => then.nullable || otherwise.nullable,
    label: (_, ...args) => `(IF(${args.join(", ")}))`,
    rewrite: ({ call }, ...args) => call("when", ...args),
  },
  {
    name: "nvl",
    aliases: ["ifnull"],
    help: "The value, or the fallback if it is null.",
    signature: "(value: any, fallback: any) => any",
    rewrite: ({ call }, ...args) => call("coalesce", ...args),
  },
  {
    name: "nvl2",
    help: "The second argument if the first is not null, or else the third.",
    signature: "(value: any, present: any, absent: any) => any",
    rewrite: ({ call }, value, present, absent) => call("when", call("isnotnull", value), present, absent),
  },
  {
    name: "nullif",
    help: "Null if the two are equal, or else the first.",
    signature: "(value: any, other: any) => same",
    rewrite: ({ call }, value, other) => call("when", call("=", value, other), constant(null, VOID), value),
  },
  {
    name: "nullifzero",
    help: "Null if the number is zero, or else the number.",
    signature: "(value: any) => same",
    rewrite: ({ call }, value) => call("nullif", value, constant(0, INT)),
  },
  {
    name: "zeroifnull",
    help: "Zero if the number is null, or else the number.",
    signature: "(value: any) => any",
    rewrite: ({ call }, value) => call("coalesce", value, constant(0, INT)),
  },
  {
    name: "nanvl",
    help: "The number, or the fallback if it is NaN.",
    signature: "(x: double, fallback: double) => double",
    types: (x, fallback) => {
      const isFloat = x.type.kind === "float" && ["float", "void"].includes(fallback.type.kind);
      const result = isFloat ? x.type : DOUBLE;
      return { params: [result, result], result };
    },
    rewrite: ({ call }, x, fallback) => call("when", call("isnan", x), fallback, x),
  },
  extremeRow("greatest", "The greatest of the values that are not null."),
  extremeRow("least", "The least of the values that are not null."),
];
