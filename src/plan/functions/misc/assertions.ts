import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { sqlString } from "../helpers.ts";

function raised(call: SqlCall, message: string): string {
  return `${call.fail("SparkRuntimeException", "USER_RAISED_EXCEPTION", message)}::INTEGER`;
}

function notTrue(condition: string): string {
  return `'${condition}' is not true!`;
}

export const assertionFunctions: readonly FunctionDefinition[] = [
  {
    name: "raise_error",
    help: "Fails with the message.",
    signature: "(message: string) => void",
    literal: ["message"],
    nullable: true,
    label: (_, message) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
    sql: raised,
  },
  {
    name: "assert_true",
    help: "Null if the condition is true, and otherwise an error.",
    signature: "(condition: boolean, message?: string) => void",
    literal: ["message"],
    nullable: true,
    label: (_, condition, message = notTrue(condition)) => `assert_true(${condition}, ${message})`,
    sql: (call, condition, message = sqlString(notTrue(call.args[0]?.label ?? ""))) =>
      `(CASE WHEN ${condition} THEN NULL ELSE ${raised(call, message)} END)`,
  },
];
