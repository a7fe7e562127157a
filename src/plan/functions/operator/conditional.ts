import { commonType } from "../../coercion.ts";
import { analysisError } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import type { Typed } from "../../typed.ts";
import { BOOLEAN } from "../../types.ts";
import type { FunctionDefinition, Typing } from "../definition.ts";

/** The arguments of `when` are a condition and a value for each branch, then the value otherwise, if any. */
export function isCondition(position: number, count: number): boolean {
  return position % 2 === 0 && position < count - 1;
}

function branchValues(args: readonly Typed[]): Typed[] {
  return args.filter((_, i) => !isCondition(i, args.length));
}

function caseTypes(...args: Typed[]): Typing {
  const wrong = args.find(
    ({ type }, i) => isCondition(i, args.length) && type.kind !== "boolean" && type.kind !== "void",
  );
  if (wrong) {
    const message = `A condition must be "BOOLEAN", but "${wrong.label}" is "${sqlTypeName(wrong.type)}".`;
    throw analysisError("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", message);
  }
  const types = branchValues(args).map(({ type }) => type);
  const result = commonType(types);
  if (!result) {
    const message = `The branches must have a common type, but are ${types.map(sqlTypeName).join(", ")}.`;
    throw analysisError("DATATYPE_MISMATCH.DATA_DIFF_TYPES", message);
  }
  return { params: args.map((_, i) => (isCondition(i, args.length) ? BOOLEAN : result)), result };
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
    nullable: (...args) => args.length % 2 === 0 || branchValues(args).some((value) => value.nullable),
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
];
