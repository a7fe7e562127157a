import { castTo } from "../../coercion.ts";
import { analysisError } from "../../errors.ts";
import type { Typed } from "../../typed.ts";
import { arrayType, type DataType, mapType, structType } from "../../types.ts";
import type { FunctionDefinition } from "../definition.ts";
import { asResult, checkedMapSql, checkKeyType, mismatch, sharedType, structSql } from "./shared.ts";

const evens = <T>(items: readonly T[]): T[] => items.filter((_, i) => i % 2 === 0);
const odds = <T>(items: readonly T[]): T[] => items.filter((_, i) => i % 2 === 1);
const typesOf = (args: readonly Typed[]): DataType[] => args.map((arg) => arg.type);
const anyNullable = (args: readonly Typed[], type: DataType): boolean => args.some((arg) => castTo(arg, type).nullable);

function checkPairs(name: string, args: readonly Typed[]): void {
  if (args.length % 2 === 0) return;
  const message = `The \`${name}\` requires 2n (n > 0) parameters but the actual number is ${args.length}.`;
  throw analysisError("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", message);
}

function fieldName(arg: Typed | undefined): string {
  if (arg?.kind === "constant" && typeof arg.value === "string") return arg.value;
  const subclass = arg?.type.kind === "string" && arg.kind === "constant" ? "UNEXPECTED_NULL" : undefined;
  const reason = `a field's name must be a constant string, but got "${arg?.label ?? ""}"`;
  throw mismatch(subclass ?? "CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING", "named_struct", reason);
}

function areDistinctConstants(keys: readonly Typed[]): boolean {
  const values = keys.flatMap((key) => (key.kind === "constant" && typeof key.value !== "object" ? [key.value] : []));
  return new Set(values).size === keys.length && !values.some((value) => Object.is(value, -0));
}

export const constructors: readonly FunctionDefinition[] = [
  {
    name: "array",
    help: "An array of the arguments.",
    signature: "(...elements: any) => array<any>",
    types: (...elements) => {
      const element = sharedType("array", typesOf(elements));
      return { params: elements.map(() => element), result: arrayType(element, anyNullable(elements, element)) };
    },
    nullable: false,
    sql: (call, ...elements) => asResult(call, `[${elements.join(", ")}]`),
  },
  {
    name: "map",
    help: "A map of alternating keys and values.",
    signature: "(...keysAndValues: any) => map<any, any>",
    types: (...args) => {
      checkPairs("map", args);
      const key = sharedType("map", typesOf(evens(args)), "CREATE_MAP_KEY_DIFF_TYPES");
      const value = sharedType("map", typesOf(odds(args)), "CREATE_MAP_VALUE_DIFF_TYPES");
      checkKeyType("map", key);
      return {
        params: args.map((_, i) => (i % 2 === 0 ? key : value)),
        result: mapType(key, value, anyNullable(odds(args), value)),
      };
    },
    nullable: false,
    sql: (call, ...args) => {
      const [keys, values] = [`[${evens(args).join(", ")}]`, `[${odds(args).join(", ")}]`];
      if (areDistinctConstants(evens(call.args))) return asResult(call, `map(${keys}, ${values})`);
      return checkedMapSql(call, keys, values);
    },
  },
  {
    name: "struct",
    help: "A struct of the arguments. A column or an alias names its field, and the others are col1, col2 and so on.",
    signature: "(...fields: any) => struct",
    // The analyzer, which can see the aliases, turns each call into one of named_struct.
  },
  {
    name: "named_struct",
    help: "A struct of alternating names and values.",
    signature: "(...namesAndValues: any) => struct",
    types: (...args) => {
      checkPairs("named_struct", args);
      return { result: structType(odds(args).map((value, i) => ({ ...value, name: fieldName(args[2 * i]) }))) };
    },
    nullable: false,
    sql: (_, ...args) => structSql(odds(args)),
  },
];
