import { callExpr, type Expr } from "../../expr.ts";
import { BOOLEAN, STRING } from "../../types.ts";
import { parseError } from "./lexer.ts";
import { literal } from "./literals.ts";
import { identifiers } from "./names.ts";
import type { Parser } from "./parser.ts";
import { atSubquery, primary, subquery } from "./primary.ts";

/** Binary operators, from the loosest to the tightest. */
const LEVELS = [
  ["=", "==", "<=>", "<>", "!=", "<", "<=", ">", ">=", "!<", "!>"],
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>", ">>>"],
  ["+", "-", "||"],
  ["*", "/", "%", "DIV"],
];
const PRECEDENCE = new Map(LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])));
const FUNCTIONS: Readonly<Record<string, string>> = { "==": "=", "!<": ">=", "!>": "<=", "||": "concat", DIV: "div" };
const UNARY = { "-": "$minus", "+": "positive", "~": "~" };
const PREDICATES = ["BETWEEN", "IN", "LIKE", "ILIKE", "RLIKE", "REGEXP"];

const not = (operand: Expr): Expr => callExpr("not", operand);

export function expression(parser: Parser): Expr {
  if (atLambda(parser)) return parser.placed(lambda);
  return logical(parser, "OR", () => logical(parser, "AND", negation));
}

function atLambda(parser: Parser): boolean {
  if (!parser.at("(")) return parser.atIdentifier() && parser.peek(1).key === "->";
  let ahead = 1;
  while (parser.atIdentifier(ahead) && parser.peek(ahead + 1).key === ",") ahead += 2;
  return parser.peek(ahead + 1).key === ")" && parser.peek(ahead + 2).key === "->";
}

function lambda(parser: Parser): Expr {
  const params = parser.at("(") ? identifiers(parser) : [parser.identifier()];
  parser.expect("->");
  return { kind: "lambda", params, body: parser.expression() };
}

function logical(parser: Parser, operator: "AND" | "OR", operand: (parser: Parser) => Expr): Expr {
  const first = parser.peek();
  const operands = parser.list(operand, operator);
  const origin = parser.since(first);
  return balanced(operands, (left, right) => ({ ...callExpr(operator.toLowerCase(), left, right), origin }));
}

/** Spark pairs a chain of AND or OR by halves, which keeps a long one shallow and shows in column names. */
function balanced(operands: readonly Expr[], pair: (left: Expr, right: Expr) => Expr): Expr {
  if (operands.length === 1 && operands[0]) return operands[0];
  const middle = Math.ceil(operands.length / 2);
  return pair(balanced(operands.slice(0, middle), pair), balanced(operands.slice(middle), pair));
}

function negation(parser: Parser): Expr {
  const first = parser.peek();
  if (parser.acceptAny("NOT", "!")) return { ...not(parser.nested(negation)), origin: parser.since(first) };
  const left = value(parser);
  const isNegated = PREDICATES.includes(parser.peek(1).key) && parser.accept("NOT");
  if (["ANY", "SOME", "ALL"].some((word) => parser.at("LIKE", word, "(") || parser.at("ILIKE", word, "("))) {
    return { ...likeMany(parser, left, isNegated), origin: parser.since(first) };
  }
  const test = predicate(parser, left);
  if (!test) return left;
  const placed = { ...test, origin: parser.since(first) };
  return isNegated ? { ...not(placed), origin: placed.origin } : placed;
}

function predicate(parser: Parser, left: Expr): Expr | undefined {
  if (parser.accept("IS")) return isPredicate(parser, left);
  if (parser.acceptAny("RLIKE", "REGEXP")) return callExpr("rlike", left, value(parser));
  const like = parser.acceptAny("LIKE", "ILIKE");
  if (like) return likePredicate(parser, like.toLowerCase(), left);
  if (parser.accept("BETWEEN")) {
    const low = value(parser);
    parser.expect("AND");
    return callExpr("between", left, low, value(parser));
  }
  if (!parser.accept("IN")) return undefined;
  if (parser.at("(", ")")) {
    throw parseError(
      "INVALID_SQL_SYNTAX.EMPTY_IN_PREDICATE",
      "IN needs at least one value.",
      parser.since(parser.peek()),
    );
  }
  if (atSubquery(parser)) return { kind: "subquery", form: "in", left, plan: subquery(parser) };
  return { kind: "call", name: "in", args: [left, ...parser.parenthesized(() => parser.expressions())] };
}

function isPredicate(parser: Parser, left: Expr): Expr {
  const isNegated = parser.accept("NOT");
  if (parser.acceptAny("NULL", "UNKNOWN")) return callExpr(isNegated ? "isnotnull" : "isnull", left);
  if (parser.accept("DISTINCT", "FROM")) {
    const same = callExpr("<=>", left, value(parser));
    return isNegated ? same : not(same);
  }
  const truth = parser.acceptAny("TRUE", "FALSE");
  if (!truth) throw parser.syntaxError("NULL, TRUE, FALSE or DISTINCT FROM");
  const test = callExpr("<=>", left, literal(truth === "TRUE", BOOLEAN));
  return isNegated ? not(test) : test;
}

/** In `NOT LIKE ANY (…)` and `NOT LIKE ALL (…)`, the NOT belongs to each pattern. */
function likeMany(parser: Parser, left: Expr, isNegated: boolean): Expr {
  const name = parser.next().key.toLowerCase();
  const operator = parser.next().key === "ALL" ? "and" : "or";
  const patterns = parser.parenthesized(() => parser.expressions());
  const tests = patterns.map((pattern) => callExpr(name, left, pattern));
  const test = balanced(isNegated ? tests.map(not) : tests, (a, b) => callExpr(operator, a, b));
  if (test.kind !== "call" || patterns.some(({ kind }) => kind !== "literal")) return test;
  const shown = `${isNegated ? "not" : ""}like${operator === "and" ? "all" : "any"}`;
  return { ...test, shownAs: [shown, name === "ilike" ? callExpr("lower", left) : left] };
}

function likePredicate(parser: Parser, name: string, left: Expr): Expr {
  const pattern = value(parser);
  return callExpr(name, left, pattern, ...(parser.accept("ESCAPE") ? [literal(parser.string(), STRING)] : []));
}

export function value(parser: Parser, lowest = 0): Expr {
  return parser.chain(unary, (left) => {
    const operator = parser.peek().key;
    const level = PRECEDENCE.get(operator) ?? -1;
    if (level < lowest) return undefined;
    parser.next();
    const right = value(parser, level + 1);
    if (operator === "!=" || operator === "<>") return not(callExpr("=", left, right));
    return callExpr(FUNCTIONS[operator] ?? operator, left, right);
  });
}

function unary(parser: Parser): Expr {
  const first = parser.peek();
  const isNumber = parser.at("-") && parser.peek(1).kind === "number";
  const operator = isNumber ? undefined : parser.acceptAny("-", "+", "~");
  return operator
    ? { ...callExpr(UNARY[operator], parser.nested(unary)), origin: parser.since(first) }
    : primary(parser);
}
