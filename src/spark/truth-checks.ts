import { isUdf, type TruthChecks } from "../closure/index.ts";
import { definitionOf, type Expr, FUNCTION_NAMES, notify, signaturesOf } from "../plan/index.ts";
import { Column } from "./column.ts";
import type { Functions } from "./functions.ts";

type Tester = Parameters<TruthChecks["checkCallOf"]>[1];

const CHOOSE = "To choose a value for each row, use F.when(condition, a).otherwise(b)";

const ADVICE: Record<Tester, string> = {
  "&&": "&& would drop this one. Use .and(), as in a.and(b).",
  "||": "|| would drop what follows. Use .or(), as in a.or(b), or F.coalesce(a, b) to replace nulls.",
  "!": "! would always give false. Use .not(), as in a.not().",
  "?:": `?: would always take its first branch. ${CHOOSE}.`,
  if: `this test would always pass. ${CHOOSE}, and to keep some rows, filter().`,
};

/** Tells a Column that is mistaken for a boolean from one that is tested because it may be missing. */
export function createTruthChecks(functions: Functions): TruthChecks {
  const builtins = new Set<unknown>([functions, ...(Object.values(functions) as unknown[])]);
  const refuse = (tester: Tester): never => {
    throw new TypeError(`A Column is not true or false: it has a value for each row. So ${ADVICE[tester]}`);
  };
  const warn = (operator: string, kept: string, method: string, submission: number, line: number): void => {
    notify(
      `Warning: ${operator} does not combine Columns, so only the ${kept} condition counts ` +
        `(cell ${submission}, line ${line}). Use .${method}(), as in a.${method}(b)` +
        (method === "or" ? ", or a ?? b if the first may be missing." : "."),
    );
  };
  return {
    Column,
    checkCallOf: (column, tester, owner) =>
      owner instanceof Column || builtins.has(owner) || isUdf(owner) ? refuse(tester) : column,
    checkMethod: (column, tester, name) =>
      typeof name === "string" && Object.hasOwn(Column.prototype, name) ? refuse(tester) : column,
    checkAnd(left, right, submission, line): unknown {
      const [a, b] = [left, right].map(exprOf);
      if (a && b && mayBeCondition(a) && mayBeCondition(b) && !holds(b, a))
        warn("&&", "second", "and", submission, line);
      return right;
    },
    checkOr(left, submission, line, ...path): unknown {
      const right = follow(path);
      const [a, b] = [left, ...right].map(exprOf);
      // Between two bare names, `||` picks the one that is there.
      const isJoin =
        a &&
        (right.length === 0
          ? isCondition(a)
          : b && [a, b].every(mayBeCondition) && [a, b].some(isCondition) && !holds(a, b));
      if (isJoin) warn("||", "first", "or", submission, line);
      return left;
    },
  };
}

/** The value at the end of a path. There is none if it would take a call, or a getter, to know it. */
function follow(path: readonly unknown[]): [] | [unknown] {
  if (path.length === 0) return [];
  let [value] = path;
  for (const key of path.slice(1)) {
    const property = Reflect.getOwnPropertyDescriptor(Object(value) as object, key as PropertyKey);
    if (property ? property.get : (key as PropertyKey) in Object(value)) return [];
    value = property?.value;
  }
  return [value];
}

function exprOf(value: unknown): Expr | undefined {
  return value instanceof Column ? Column.exprOf(value) : undefined;
}

/** Whether an expression is boolean, as far as that shows without a DataFrame. A constant is a fallback instead. */
function isCondition(expr: Expr): boolean {
  switch (expr.kind) {
    case "alias":
      return isCondition(expr.child);
    case "cast":
      return expr.type.kind === "boolean";
    case "bound":
      return expr.attribute.type.kind === "boolean";
    case "udf":
      return expr.udf.returnType.kind === "boolean";
    case "subquery":
      return expr.form !== "scalar";
    case "call":
      return (
        givesBoolean(expr.name) ||
        (expr.name === "when" && isBoolean(expr.args[1])) ||
        (expr.name === "coalesce" && expr.args.some(isBoolean))
      );
    default:
      return false;
  }
}

function isBoolean(expr: Expr | undefined): boolean {
  return expr?.kind === "literal" ? expr.type.kind === "boolean" : expr !== undefined && isCondition(expr);
}

function givesBoolean(name: string): boolean {
  // Any other name is a registered UDF's, or a mistake that the analyzer will report.
  if (!FUNCTION_NAMES.includes(name) && !/^[<=>!]+$/.test(name)) return false;
  return signaturesOf(definitionOf(name)).every(
    ({ result }) => result.kind === "exact" && result.type.kind === "boolean",
  );
}

function mayBeCondition(expr: Expr): boolean {
  return expr.kind === "name" || expr.kind === "extract" || isCondition(expr);
}

/** Whether `whole` was built from `part`, as in `extra && extra.gt(0)`, so that nothing is dropped. */
function holds(whole: Expr, part: Expr): boolean {
  const found = new Set([whole]);
  for (const expr of found) {
    if (expr === part) return true;
    for (const child of "args" in expr ? expr.args : "child" in expr ? [expr.child] : []) found.add(child);
  }
  return false;
}
