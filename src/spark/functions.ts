import { callExpr, definitionOf, type Expr, FUNCTION_NAMES, parameterAt, signaturesOf } from "../plan/index.ts";
import { expectString, nameExpr } from "./arguments.ts";
import { Column, columnExpr, type ColumnLike, valueExpr } from "./column.ts";

type ColumnFunction = (...args: unknown[]) => Column;

export function col(name: string): Column {
  return new Column(nameExpr(expectString(name, "A column's name")));
}

export function lit(value: unknown): Column {
  return new Column(valueExpr(value));
}

/** The function of the table as a JavaScript function. A string names a column, unless the row says it is text. */
function fromTable(name: string): ColumnFunction {
  const definition = definitionOf(name);
  const isText = (position: number): boolean =>
    signaturesOf(definition).some((signature) =>
      definition.literal?.includes(parameterAt(signature, position)?.name ?? ""),
    );
  const toExpr = (arg: unknown, position: number): Expr =>
    typeof arg === "string" && !isText(position) ? nameExpr(arg) : valueExpr(arg);
  return (...args) => new Column(callExpr(name, ...args.map(toExpr)));
}

function countDistinct(...columns: ColumnLike[]): Column {
  return new Column({ kind: "call", name: "count", args: columns.map(columnExpr), distinct: true });
}

export const F = {
  ...Object.fromEntries(FUNCTION_NAMES.map((name) => [name, fromTable(name)])),
  col,
  column: col,
  lit,
  count_distinct: countDistinct,
  countDistinct,
  asc: (column: ColumnLike): Column => new Column(columnExpr(column)).asc(),
  desc: (column: ColumnLike): Column => new Column(columnExpr(column)).desc(),
};
