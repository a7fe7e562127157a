import ts from "typescript";
import type { Problem } from "./protocol.ts";

const CHOOSE = "To choose a value for each row, use F.when(condition, a).otherwise(b).";
const ADVICE = {
  "&&": "Use .and() instead of &&.",
  "||": "Use .or() instead of ||, or F.coalesce(a, b) to replace nulls.",
  "!": "Use .not() instead of !.",
  test: CHOOSE,
};

type Tester = keyof typeof ADVICE;

/** The calls that always give a Column and are used as truth values. Running them is an error: see `compiler/truth-tests.ts`. */
export function columnsAsTruthValues(program: ts.Program, path: string): Problem[] {
  const checker = program.getTypeChecker();
  const problems: Problem[] = [];
  const visit = (node: ts.Node): void => {
    const tester = ts.isCallExpression(node) ? testerOf(node) : undefined;
    // `extra?.alias("a") || lit(0)` tests for a missing column.
    const mayBeMissing = tester === "||" && ts.isOptionalChain(node);
    if (tester && !mayBeMissing && alwaysGivesColumn(node as ts.CallExpression, checker)) {
      const message = `A Column is not true or false: it has a value for each row. ${ADVICE[tester]}`;
      problems.push({ from: node.getStart(), to: node.end, message });
    }
    node.forEachChild(visit);
  };
  program.getSourceFile(path)?.forEachChild(visit);
  return problems;
}

/** A method of Column, a built-in function or a UDF. `df.col("a")` may be called to see whether it throws. */
function alwaysGivesColumn(call: ts.CallExpression, checker: ts.TypeChecker): boolean {
  const signature = checker.getResolvedSignature(call);
  const file = signature?.declaration?.getSourceFile().fileName ?? "";
  return (
    /^\/api\/spark\/(column|functions|udf)\./.test(file) && signature?.getReturnType().getSymbol()?.name === "Column"
  );
}

/** What tests the value of `node`, directly or as the value of an expression around it. */
function testerOf(node: ts.Node): Tester | undefined {
  const { parent } = node;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent)) return "test";
  if (ts.isForStatement(parent)) return parent.condition === node ? "test" : undefined;
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? "test" : testerOfBranch(parent);
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken ? "!" : undefined;
  if (ts.isCallExpression(parent)) return parent.expression.getText() === "Boolean" ? "test" : undefined;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    if (parent.left === node && (operator === "&&" || operator === "||")) return operator;
    if (operator === "&&") return testerOfBranch(parent);
    return operator === "||" || operator === "??" || (operator === "," && parent.right === node)
      ? testerOf(parent)
      : undefined;
  }
  const wrappers = [
    ts.isParenthesizedExpression,
    ts.isAwaitExpression,
    ts.isNonNullExpression,
    ts.isAssertionExpression,
    ts.isSatisfiesExpression,
  ];
  return wrappers.some((is) => is(parent)) ? testerOf(parent) : undefined;
}

/** `(extra && extra.alias("a")) || lit(0)` tests for a missing column. */
function testerOfBranch(choice: ts.Node): Tester | undefined {
  const tester = testerOf(choice);
  return tester === "||" ? undefined : tester;
}
