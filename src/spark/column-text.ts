import { type Bound, type CallExpr, type Expr, formatValue, sqlTypeName, type WindowExpr } from "../plan/index.ts";

const SPELLINGS = new Map([
  ["not", "!"],
  ["isnull", "isNull"],
  ["isnotnull", "isNotNull"],
  ["isnan", "isNaN"],
  ["$with_field", "update_field"],
  ["$drop_field", "drop_field"],
]);

/** An expression that is not yet resolved, as Spark prints a Column. */
export function columnText(expr: Expr): string {
  switch (expr.kind) {
    case "literal":
      if (expr.value === null) return "NULL";
      return typeof expr.value === "string" ? `'${expr.value}'` : formatValue(expr.value, expr.type);
    case "name":
      return expr.parts.join(".");
    case "bound":
      return expr.attribute.label;
    case "star":
      return [...expr.qualifier, "*"].join(".");
    case "call":
      return callText(expr);
    case "udf":
      return `${expr.udf.name}(${listText(expr.args)})`;
    case "cast":
      return `${expr.orNull ? "TRY_" : ""}CAST(${columnText(expr.child)} AS ${sqlTypeName(expr.type)})`;
    case "extract":
      return `${columnText(expr.child)}[${columnText(expr.key)}]`;
    case "lambda":
      return `${namesText(expr.params)} -> ${columnText(expr.body)}`;
    case "alias":
      return `${columnText(expr.child)} AS ${namesText(expr.names)}`;
    case "order":
      return `${columnText(expr.child)} ${expr.descending ? "DESC" : "ASC"} NULLS ${expr.nullsFirst ? "FIRST" : "LAST"}`;
    default:
      return expr.origin?.text.slice(expr.origin.start, expr.origin.end) ?? expr.kind;
  }
}

function listText(exprs: readonly Expr[]): string {
  return exprs.map(columnText).join(", ");
}

function namesText(names: readonly string[]): string {
  return names.length === 1 ? names.join() : `(${names.join(", ")})`;
}

function callText({ name, args, window }: CallExpr): string {
  if (name === "when") {
    const keyword = (i: number): string => (i % 2 === 1 ? "THEN" : i === args.length - 1 ? "ELSE" : "WHEN");
    return `CASE ${args.map((arg, i) => `${keyword(i)} ${columnText(arg)}`).join(" ")} END`;
  }
  const call = `${SPELLINGS.get(name) ?? name}(${listText(args)})`;
  return window ? `${call} OVER (${windowText(window)})` : call;
}

function windowText({ partitionBy, orderBy, frame }: WindowExpr): string {
  return [
    partitionBy.length > 0 ? `PARTITION BY ${listText(partitionBy)}` : [],
    orderBy.length > 0 ? `ORDER BY ${listText(orderBy)}` : [],
    frame ? `${frame.unit.toUpperCase()} BETWEEN ${boundText(frame.start)} AND ${boundText(frame.end)}` : [],
  ]
    .flat()
    .join(" ");
}

function boundText({ side, offset }: Bound<Expr>): string {
  if (side === "current") return "CURRENT ROW";
  return offset ? `${side === "preceding" ? "-" : ""}${columnText(offset)}` : `UNBOUNDED ${side.toUpperCase()}`;
}

/** Java's hash of a string. */
export function textHash(text: string): number {
  return text.split("").reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) | 0, 0);
}
