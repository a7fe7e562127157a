import { parseType } from "../../ddl.ts";
import type { Expr } from "../../expr.ts";
import type { DataType } from "../../types.ts";
import { parseError, tokenize } from "./lexer.ts";
import type { Parser } from "./parser.ts";

/** Words that start what follows a select item or a table, and so are aliases only after AS. */
const CLAUSE_WORDS = new Set(
  `ANTI CLUSTER CROSS DISTRIBUTE EXCEPT FOR FROM FULL GROUP HAVING INNER INTERSECT JOIN LATERAL LEFT LIMIT MINUS NATURAL
  OFFSET ON ORDER PIVOT QUALIFY RIGHT SELECT SEMI SORT TABLESAMPLE UNION UNPIVOT USING WHERE WINDOW`.split(/\s+/),
);

export function identifiers(parser: Parser): string[] {
  return parser.parenthesized(() => parser.list(() => parser.identifier()));
}

/** A name such as `a.b`, or `IDENTIFIER('a.b')`. */
export function qualifiedName(parser: Parser): string[] {
  if (parser.accept("IDENTIFIER", "(")) return nameInString(parser);
  const parts = [parser.identifier()];
  while (parser.at(".") && parser.atIdentifier(1)) {
    parser.next();
    parts.push(parser.identifier());
  }
  return parts;
}

function nameInString(parser: Parser): string[] {
  const text = constantText(parser.expression());
  parser.expect(")");
  const tokens = tokenize(text ?? "");
  const isName = tokens.every(({ kind, key }, i) => (i % 2 === 1 ? key === "." : kind === "word" || kind === "quoted"));
  if (isName && tokens.length % 2 === 1) return tokens.filter((_, i) => i % 2 === 0).map(({ value }) => value);
  throw parseError("PARSE_SYNTAX_ERROR", "IDENTIFIER takes a constant string that holds a name.");
}

function constantText(expr: Expr): string | undefined {
  if (expr.kind === "literal") return typeof expr.value === "string" ? expr.value : undefined;
  const parts = expr.kind === "call" && expr.name === "concat" ? expr.args.map(constantText) : [undefined];
  return parts.includes(undefined) ? undefined : parts.join("");
}

export function optionalAlias(parser: Parser): string | undefined {
  if (parser.accept("AS")) return parser.identifier();
  const isLast = parser.peek(1).kind === "end" || [",", ")", "FROM"].includes(parser.peek(1).key);
  const isClause = CLAUSE_WORDS.has(parser.peek().key) && (!isLast || parser.at("FROM") || parser.at("WHERE"));
  return parser.atIdentifier() && !isClause ? parser.identifier() : undefined;
}

/** An expression, with its alias or a generator's several. */
export function namedExpression(parser: Parser): Expr {
  const child = parser.expression();
  const names =
    parser.at("AS", "(") && parser.accept("AS") ? identifiers(parser) : [optionalAlias(parser) ?? []].flat();
  return names.length > 0 ? { kind: "alias", child, names, origin: child.origin } : child;
}

const NESTING: Readonly<Record<string, number>> = { "<": 1, "(": 1, ")": -1, ">": -1, ">>": -2, ">>>": -3 };
const INTERVAL_WORDS = ["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "TO"];

/** Finds where the type ends, and leaves its meaning to the reader of DDL strings. */
export function dataType(parser: Parser): DataType {
  const first = parser.peek();
  return parser.placed(() => {
    parser.identifier();
    if (first.key === "INTERVAL") while (parser.acceptAny(...INTERVAL_WORDS));
    if (["ARRAY", "MAP", "STRUCT"].includes(first.key) ? parser.at("<") : parser.at("(")) {
      let depth = 0;
      do depth += NESTING[parser.next().key] ?? 0;
      while (depth > 0);
    }
    if (parser.at("COLLATE")) throw parser.refusal("COLLATE");
    return { type: parseType(parser.text.slice(first.start, parser.since(first).end)) };
  }).type;
}
