import ts from "typescript";

const COLUMN_TYPES = /\b(ColumnLike|ColumnList|ColumnOrValue|Columns|Ordering)\b/;
const COLUMN_PARAMETERS = /^(columns?|existing|subset|first|second|indexOrName|x|y)$/;
const CALLS_ON_NAMES = new Set(["col", "column", "withColumn", "dropDuplicates", "drop_duplicates"]);
const CALLS_ON_SQL = new Set(["expr", "selectExpr", "filter", "where", "sql"]);

export interface ColumnString {
  /** Where the string's text begins. */
  readonly from: number;
  readonly isSql: boolean;
}

/** The string at a position, if it is an argument by which the Spark API names columns. */
export function columnStringAt(program: ts.Program, path: string, position: number): ColumnString | undefined {
  const file = program.getSourceFile(path);
  const literal = file && stringAt(file, position);
  if (!literal) return undefined;
  const argument = ts.isArrayLiteralExpression(literal.parent) ? literal.parent : literal;
  const call = argument.parent;
  if (!ts.isCallExpression(call)) return undefined;
  const callee = (ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression).getText();
  const checker = program.getTypeChecker();
  const from = literal.getStart() + 1;
  const index = call.arguments.indexOf(argument);
  for (const { declaration } of checker.getTypeAtLocation(call.expression).getCallSignatures()) {
    if (!declaration?.getSourceFile().fileName.startsWith("/api/") || ts.isJSDocSignature(declaration)) continue;
    const last = declaration.parameters.at(-1);
    const parameter = declaration.parameters[index] ?? (last?.dotDotDotToken ? last : undefined);
    if (!parameter) continue;
    if (CALLS_ON_SQL.has(callee) && !parameter.type?.getText().includes("ColumnOrValue")) return { from, isSql: true };
    if (CALLS_ON_NAMES.has(callee) || namesColumns(parameter)) return { from, isSql: false };
  }
  return undefined;
}

function namesColumns({ name, type }: ts.ParameterDeclaration): boolean {
  const typeText = type?.getText() ?? "";
  return COLUMN_TYPES.test(typeText) || (typeText !== "TextOrValue" && COLUMN_PARAMETERS.test(name.getText()));
}

function stringAt(node: ts.Node, position: number): ts.StringLiteralLike | undefined {
  if (position <= node.getStart() || position > node.end) return undefined;
  if (ts.isStringLiteralLike(node)) return position < node.end || node.isUnterminated ? node : undefined;
  return node.forEachChild((child) => stringAt(child, position));
}
