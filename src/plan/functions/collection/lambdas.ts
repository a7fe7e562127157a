import { arrayType } from "../../types.ts";
import type { FunctionDefinition } from "../definition.ts";
import { asResult, transformSql } from "./shared.ts";

export const arrayLambdas: readonly FunctionDefinition[] = [
  {
    name: "transform",
    help: "The function's result for each element, which it may take with its index from 0.",
    signature: "(array: array<T>, f: (T, int?) => U) => array<U>",
    types: (_, f) => ({ result: arrayType(f.type, f.nullable) }),
    nullable: (array) => array.nullable,
    sql: (call, array) =>
      asResult(
        call,
        transformSql(call, array, (item, i) => call.apply(1, item, `(${i} - 1)::INTEGER`)),
      ),
  },
];
