import type { Expr, WindowExpr } from "../../expr.ts";
import type { AliasedQuery, Hint, Query, SetQuery, WithQuery } from "../query.ts";
import { groupBy } from "./group-by.ts";
import { parseError } from "./lexer.ts";
import { identifiers, namedExpression, qualifiedName } from "./names.ts";
import type { Parser } from "./parser.ts";
import { fromClause, inlineTable } from "./relations.ts";
import { orderItem, windowClause } from "./windows.ts";

const STAR: Expr = { kind: "star", qualifier: [] };

export function query(parser: Parser): Query {
  return parser.placed(() =>
    parser.at("WITH") ? { ...commonTables(parser), body: organized(parser) } : organized(parser),
  );
}

export function commonTables(parser: Parser): Omit<WithQuery, "body"> {
  parser.expect("WITH");
  const recursive = parser.accept("RECURSIVE");
  const tables = parser.list(() => {
    const name = parser.identifier();
    const columns = parser.at("(") && parser.peek(1).key !== "SELECT" ? identifiers(parser) : undefined;
    const maxLevels = recursive && parser.accept("MAX", "RECURSION", "LEVEL") ? levelCount(parser) : undefined;
    parser.accept("AS");
    const table = parser.placed((): AliasedQuery => {
      return { kind: "aliased", child: parser.parenthesized(() => parser.query()), alias: name, columns };
    });
    return { name, query: table, maxLevels };
  });
  return { kind: "with", recursive, tables };
}

function levelCount(parser: Parser): number {
  if (parser.peek().kind === "string" || !/^\d+$/.test(parser.peek().value)) throw parser.syntaxError("a whole number");
  return Number(parser.next().value);
}

function organized(parser: Parser): Query {
  const windows = new Map<string, WindowExpr>();
  const intersections = (): Query => setOperations(parser, { INTERSECT: "intersect" }, () => term(parser, windows));
  const child = setOperations(parser, UNIONS, intersections);
  const orderBy = parser.accept("ORDER", "BY") ? parser.list(orderItem) : undefined;
  const clusterBy = !orderBy && parser.accept("CLUSTER", "BY") ? parser.expressions() : undefined;
  const distributeBy = clusterBy ?? (!orderBy && parser.accept("DISTRIBUTE", "BY") ? parser.expressions() : undefined);
  const sortBy = clusterBy ?? (!orderBy && parser.accept("SORT", "BY") ? parser.list(orderItem) : undefined);
  windowClause(parser, windows);
  const limit = parser.accept("LIMIT") && !parser.accept("ALL") ? parser.expression() : undefined;
  const offset = parser.accept("OFFSET") ? parser.expression() : undefined;
  if (parser.at("|>")) throw parser.refusal("The pipe operator |>", "Write the steps as a WITH clause.");
  return { kind: "organized", child, orderBy, distributeBy, sortBy, limit, offset, windows };
}

/** INTERSECT binds more tightly than these. */
const UNIONS = { UNION: "union", EXCEPT: "except", MINUS: "except" } as const;

function setOperations(
  parser: Parser,
  operators: Readonly<Record<string, SetQuery["operator"]>>,
  side: () => Query,
): Query {
  return parser.chain(side, (left) => {
    const operator = operators[parser.peek().key];
    if (!operator) return undefined;
    parser.next();
    return { kind: "set", operator, all: parser.acceptAny("ALL", "DISTINCT") === "ALL", left, right: side() };
  });
}

function term(parser: Parser, windows: Map<string, WindowExpr>): Query {
  return parser.placed((): Query => {
    if (parser.at("(")) return parser.parenthesized(() => parser.query());
    if (parser.at("VALUES")) return inlineTable(parser);
    if (parser.accept("TABLE")) return { kind: "table", name: qualifiedName(parser) };
    return select(parser, windows);
  });
}

function select(parser: Parser, windows: Map<string, WindowExpr>): Query {
  const leading = parser.accept("FROM") ? fromClause(parser) : undefined;
  if (leading && !parser.at("SELECT"))
    return { kind: "select", hints: [], distinct: false, items: [STAR], from: leading };
  if (!parser.accept("SELECT")) throw parser.syntaxError();
  const hints = hintList(parser);
  const distinct = parser.acceptAny("DISTINCT", "ALL") === "DISTINCT";
  const items = parser.list(selectItem);
  const from: Query = leading ?? (parser.accept("FROM") ? fromClause(parser) : { kind: "oneRow" });
  const where = parser.accept("WHERE") ? parser.expression() : undefined;
  const grouping = parser.accept("GROUP", "BY") ? groupBy(parser) : undefined;
  const having = parser.accept("HAVING") ? parser.expression() : undefined;
  windowClause(parser, windows);
  const qualify = parser.accept("QUALIFY") ? parser.expression() : undefined;
  return { kind: "select", hints, distinct, items, from, where, groupBy: grouping, having, qualify };
}

function selectItem(parser: Parser): Expr {
  if (!parser.at("FROM") || parser.peek(-1).key !== ",") return namedExpression(parser);
  throw parseError("TRAILING_COMMA_IN_SELECT", "Remove the comma before FROM.", parser.since(parser.peek(-1)));
}

function hintList(parser: Parser): Hint[] {
  const hints: Hint[] = [];
  while (parser.accept("/*+")) {
    while (!parser.accept("*", "/")) {
      const name = parser.identifier().toLowerCase();
      hints.push({ name, args: parser.at("(") ? parser.parenthesized(() => parser.expressions()) : [] });
      parser.accept(",");
    }
  }
  return hints;
}
