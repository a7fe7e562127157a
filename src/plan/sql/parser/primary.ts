import { callExpr, type Expr, type SubqueryExpr } from "../../expr.ts";
import { STRING } from "../../types.ts";
import { resolveQuery } from "../resolver/query.ts";
import { functionCall } from "./calls.ts";
import { literal, optionalLiteral } from "./literals.ts";
import { dataType, namedExpression, qualifiedName } from "./names.ts";
import type { Parser } from "./parser.ts";

const BARE_FUNCTIONS = new Set(["CURRENT_DATE", "CURRENT_TIMESTAMP", "CURRENT_USER", "SESSION_USER"]);
/** Read as columns, these would only move a syntax error away from its cause. */
const NEVER_COLUMNS = new Set(["SELECT", "FROM", "WHERE", "THEN", "ELSE", "WHEN", "AS"]);

/** Whether a query starts `ahead` tokens from here. */
export function atQuery(parser: Parser, ahead = 0): boolean {
  const [{ key }, following] = [parser.peek(ahead), parser.peek(ahead + 1)];
  if (key === "VALUES") return following.key === "(" || ["number", "string"].includes(following.kind);
  return key === "SELECT" || (["WITH", "FROM", "TABLE"].includes(key) && parser.atIdentifier(ahead + 1));
}

/** Whether the parenthesis here holds a query, which may itself start with one, as in `((SELECT …) UNION …)`. */
export function atSubquery(parser: Parser): boolean {
  let opened = 0;
  while (parser.peek(opened).key === "(") opened++;
  if (opened === 0 || !atQuery(parser, opened)) return false;
  let ahead = opened;
  for (let depth = opened; depth > 1 && parser.peek(ahead).kind !== "end"; ahead++) {
    depth += Number(parser.peek(ahead).key === "(") - Number(parser.peek(ahead).key === ")");
  }
  return opened === 1 || ["UNION", "INTERSECT", "EXCEPT", "MINUS", "ORDER", "LIMIT"].includes(parser.peek(ahead).key);
}

export function subquery(parser: Parser): SubqueryExpr["plan"] {
  const query = parser.parenthesized(() => parser.query());
  return (context) => resolveQuery(query, context);
}

/** An operand, with the `[…]`, `.field` and `::type` that follow it. */
export function primary(parser: Parser): Expr {
  return parser.chain<Expr>(
    () => parser.placed(operand),
    (child) => suffixed(parser, child),
  );
}

function suffixed(parser: Parser, child: Expr): Expr | undefined {
  if (parser.accept("::")) return { kind: "cast", child, type: dataType(parser), orNull: false };
  if (parser.accept(".")) {
    const field = parser.identifier();
    if (child.kind === "name") return { kind: "name", parts: [...child.parts, field] };
    return { kind: "extract", child, key: literal(field, STRING) };
  }
  if (parser.at("COLLATE")) throw parser.refusal("COLLATE");
  if (parser.at(":")) throw parser.refusal("The : operator of the type VARIANT", "Use get_json_object().");
  if (!parser.accept("[")) return undefined;
  const key = parser.value();
  parser.expect("]");
  return { kind: "extract", child, key };
}

function operand(parser: Parser): Expr {
  const constant = optionalLiteral(parser);
  if (constant) return constant;
  if (parser.accept("*")) return star(parser, []);
  if (parser.accept("CASE")) return caseExpression(parser);
  if (atSubquery(parser)) return { kind: "subquery", form: "scalar", plan: subquery(parser) };
  if (parser.at("(")) {
    const items = parser.parenthesized(() => parser.list(namedExpression));
    return items.length === 1 && items[0] && items[0].kind !== "alias"
      ? items[0]
      : { kind: "call", name: "struct", args: items, row: true };
  }
  const { key } = parser.peek();
  if (!parser.atIdentifier() || NEVER_COLUMNS.has(key)) throw parser.syntaxError("an expression");
  const parts = qualifiedName(parser);
  if (key === "EXISTS" && atSubquery(parser)) {
    return { kind: "subquery", form: "exists", plan: subquery(parser) };
  }
  if (parser.at("(")) return functionCall(parser, parts.join("."));
  if (parser.accept(".", "*")) return star(parser, parts);
  return BARE_FUNCTIONS.has(key) && parts.length === 1 ? callExpr(key.toLowerCase()) : { kind: "name", parts };
}

function star(parser: Parser, qualifier: readonly string[]): Expr {
  if (!parser.at("EXCEPT", "(") || atQuery(parser, 2)) return { kind: "star", qualifier };
  parser.next();
  return { kind: "star", qualifier, except: parser.parenthesized(() => parser.list(qualifiedName)) };
}

function caseExpression(parser: Parser): Expr {
  const subject = parser.at("WHEN") ? undefined : parser.expression();
  const args: Expr[] = [];
  do {
    parser.expect("WHEN");
    const test = parser.expression();
    parser.expect("THEN");
    args.push(subject ? callExpr("=", subject, test) : test, parser.expression());
  } while (parser.at("WHEN"));
  if (parser.accept("ELSE")) args.push(parser.expression());
  parser.expect("END");
  return { kind: "call", name: "when", args };
}
