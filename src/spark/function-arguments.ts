import {
  callExpr,
  definitionOf,
  type Expr,
  illegalArgument,
  nextId,
  parameterAt,
  Schema,
  signaturesOf,
} from "../plan/index.ts";
import { entriesOf, isPlainObject, literalExpr, nameExpr } from "./arguments.ts";
import { Column, onlyColumn, valueExpr } from "./column.ts";

/** The arguments of `F.name(…)`. A string names a column, unless the function's row says that it is text. */
export function functionArguments(name: string, given: readonly unknown[]): Expr[] {
  const definition = definitionOf(name);
  const parametersAt = (position: number): { name: string; rest: boolean; pattern: { kind: string } }[] =>
    signaturesOf(definition).flatMap((signature) => parameterAt(signature, position) ?? []);
  const args = given.flatMap((arg, i) => (isColumnList(arg) && parametersAt(i).some(({ rest }) => rest) ? arg : [arg]));
  return args.flatMap((arg, i) => {
    const parameters = parametersAt(i);
    const isText = parameters.some((parameter) => definition.literal?.includes(parameter.name));
    if (typeof arg === "string") return isText ? literalExpr(arg) : nameExpr(arg);
    if (typeof arg === "function" && parameters.some(({ pattern }) => pattern.kind === "lambda")) {
      return lambdaExpr(name, arg as Lambda);
    }
    if (arg instanceof Schema) return literalExpr(arg.simpleString());
    return isPlainObject(arg) ? optionsExpr(arg) : (Column.membersOf(arg) ?? valueExpr(arg));
  });
}

function isColumnList(arg: unknown): arg is unknown[] {
  return Array.isArray(arg) && arg.every((item) => item instanceof Column || typeof item === "string");
}

type Lambda = (...params: Column[]) => unknown;

/** Calls the function once, with Columns, to learn the expression that it builds. */
function lambdaExpr(owner: string, lambda: Lambda): Expr {
  if (lambda.length < 1 || lambda.length > 3) {
    throw illegalArgument(`The function passed to ${owner}() must have 1 to 3 parameters, but has ${lambda.length}.`);
  }
  const params = ["x", "y", "z"].slice(0, lambda.length).map((letter) => `${letter}_${nextId()}`);
  const body = lambda(...params.map((param) => new Column(nameExpr(param))));
  return { kind: "lambda", params, body: onlyColumn(body, `the function passed to ${owner}() to return a Column`) };
}

/** Options, such as those of `from_json`, are a map of strings. */
function optionsExpr(options: unknown): Expr {
  const texts = entriesOf(options, "options").flatMap(([key, value]) => [String(key), String(value)]);
  return callExpr("map", ...texts.map(literalExpr));
}
