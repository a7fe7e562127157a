import { isUpcast } from "../../cast-rules.ts";
import type { Typed } from "../../typed.ts";
import { BOOLEAN } from "../../types.ts";
import type { FunctionDefinition } from "../definition.ts";
import { infixLabel } from "../helpers.ts";
import { operandType } from "./operands.ts";

const NEVER_FAIL = new Set("= < <= > >= <=> and or not in isnull isnotnull isnan coalesce when".split(" "));

/** Whether evaluating the expression might raise an error. In doubt, it might. */
export function mayFail(expr: Typed): boolean {
  if (expr.kind !== "call") return false;
  const isSafeCast = expr.name === "cast" && expr.args.every((arg) => isUpcast(arg.type, expr.type));
  return !(NEVER_FAIL.has(expr.name) || isSafeCast) || expr.args.some(mayFail);
}

/** DuckDB evaluates both sides for every row, where Spark skips the right once the left decides. */
function connective(name: string, decisive: boolean, help: string): FunctionDefinition {
  return {
    name,
    help,
    signature: "(left: any, right: any) => boolean",
    types: (left, right) => {
      operandType(name.toUpperCase(), left, right, ({ kind }) => kind === "boolean", BOOLEAN);
      return { params: [BOOLEAN, BOOLEAN] };
    },
    label: infixLabel,
    sql: ({ args: [, second] }, left, right) => {
      const guarded =
        second && mayFail(second) ? `CASE WHEN ${left} IS DISTINCT FROM ${decisive} THEN ${right} END` : right;
      return `(${left} ${name.toUpperCase()} ${guarded})`;
    },
  };
}

export const logic: readonly FunctionDefinition[] = [
  connective("and", false, "Whether both are true."),
  connective("or", true, "Whether either is true."),
  {
    name: "not",
    aliases: ["!"],
    help: "The opposite truth value.",
    signature: "(condition: boolean) => boolean",
    label: (_, condition) => `(NOT ${condition})`,
    sql: "(NOT $0)",
  },
];
