import { callExpr, type Expr } from "../../expr.ts";
import type { JoinType } from "../../plan.ts";
import type { Query, UnpivotQuery } from "../query.ts";
import { functionCall } from "./calls.ts";
import { parseError } from "./lexer.ts";
import { identifiers, namedExpression, optionalAlias, qualifiedName } from "./names.ts";
import type { Parser } from "./parser.ts";
import { atSubquery } from "./primary.ts";

const JOIN_TYPES: readonly (readonly [string, JoinType])[] = [
  ["JOIN", "inner"],
  ["INNER JOIN", "inner"],
  ["CROSS JOIN", "inner"],
  ["LEFT JOIN", "left"],
  ["LEFT OUTER JOIN", "left"],
  ["RIGHT JOIN", "right"],
  ["RIGHT OUTER JOIN", "right"],
  ["FULL JOIN", "full"],
  ["FULL OUTER JOIN", "full"],
  ["SEMI JOIN", "semi"],
  ["LEFT SEMI JOIN", "semi"],
  ["ANTI JOIN", "anti"],
  ["LEFT ANTI JOIN", "anti"],
];

/** What follows FROM. As in Spark, a comma binds as tightly as JOIN. */
export function fromClause(parser: Parser): Query {
  parser.accept("LATERAL");
  return parser.chain(relation, (left) => extended(parser, left));
}

function extended(parser: Parser, left: Query): Query | undefined {
  if (parser.accept("LATERAL", "VIEW")) return lateralView(parser, left);
  if (parser.accept("PIVOT")) return aliased(parser, pivot(parser, left));
  if (parser.accept("UNPIVOT")) return aliased(parser, unpivot(parser, left));
  if (left.kind === "lateralView") return undefined;
  const isComma = parser.accept(",");
  const isNatural = !isComma && parser.accept("NATURAL");
  const type = isComma ? "inner" : JOIN_TYPES.find(([words]) => parser.accept(...words.split(" ")))?.[1];
  if (!type && isNatural) throw parser.syntaxError("'JOIN'");
  if (!type) return undefined;
  const join = { kind: "join", type, left, lateral: parser.accept("LATERAL"), right: relation(parser) } as const;
  if (isNatural) return { ...join, using: "natural" };
  if (!isComma && parser.accept("ON")) return { ...join, on: parser.expression() };
  return !isComma && parser.accept("USING") ? { ...join, using: identifiers(parser) } : join;
}

function relation(parser: Parser): Query {
  return parser.placed((): Query => {
    if (parser.at("VALUES")) return inlineTable(parser);
    if (atSubquery(parser)) {
      const child = sampled(
        parser,
        parser.parenthesized(() => parser.query()),
      );
      return aliased(parser, { kind: "aliased", child });
    }
    const child = parser.at("(") ? parser.parenthesized(() => parser.nested(fromClause)) : parser.placed(namedTable);
    return aliased(parser, sampled(parser, child));
  });
}

function namedTable(parser: Parser): Query {
  const name = qualifiedName(parser);
  if (parser.at("VERSION", "AS", "OF") || parser.at("TIMESTAMP", "AS", "OF")) throw parser.refusal("Time travel");
  if (!parser.at("(")) return { kind: "table", name };
  return { kind: "function", name: name.join(".").toLowerCase(), call: functionCall(parser, name.join(".")) };
}

export function inlineTable(parser: Parser): Query {
  parser.expect("VALUES");
  const rows = parser.expressions().map((row) => (row.kind === "call" && row.name === "struct" ? row.args : [row]));
  return aliased(parser, { kind: "values", rows });
}

function aliased(parser: Parser, child: Query): Query {
  const alias = optionalAlias(parser);
  if (alias === undefined) return child;
  return { kind: "aliased", child, alias, columns: parser.at("(") ? identifiers(parser) : undefined };
}

function sampled(parser: Parser, child: Query): Query {
  if (!parser.accept("TABLESAMPLE")) return child;
  const size = parser.parenthesized(sampleSize);
  const seed = parser.accept("REPEATABLE") ? parser.parenthesized(number) : undefined;
  if (typeof size !== "number") return { kind: "organized", child, limit: size, windows: new Map() };
  if (size >= 0 && size <= 1) return { kind: "sample", child, fraction: size, seed };
  throw parseError("INVALID_TABLESAMPLE_FRACTION", `Sampling fraction (${size}) must be on interval [0, 1].`);
}

/** A fraction, or a number of rows. */
function sampleSize(parser: Parser): number | Expr {
  if (parser.accept("BUCKET")) {
    const numerator = number(parser);
    parser.expect("OUT", "OF");
    return numerator / number(parser);
  }
  if (parser.peek(1).key === "PERCENT") {
    const percent = number(parser);
    parser.next();
    return percent / 100;
  }
  const rows = parser.expression();
  parser.expect("ROWS");
  return rows;
}

function number(parser: Parser): number {
  if (parser.peek().kind !== "number") throw parser.syntaxError("a number");
  return parseFloat(parser.next().value);
}

function lateralView(parser: Parser, child: Query): Query {
  const outer = parser.accept("OUTER");
  const call = parser.placed(() => functionCall(parser, parser.identifier()));
  const alias = parser.at("AS") ? undefined : optionalAlias(parser);
  const first = optionalAlias(parser);
  const others = first !== undefined && parser.accept(",") ? parser.list(() => parser.identifier()) : [];
  return { kind: "lateralView", child, call, outer, alias, columns: first === undefined ? [] : [first, ...others] };
}

function oneOrSeveral<T>(parser: Parser, item: (parser: Parser) => T): T[] {
  return parser.at("(") ? parser.parenthesized(() => parser.list(item)) : [item(parser)];
}

function column(parser: Parser): Expr {
  return parser.placed((): Expr => ({ kind: "name", parts: qualifiedName(parser) }));
}

function pivot(parser: Parser, child: Query): Query {
  return parser.parenthesized(() => {
    const aggregates = parser.list(namedExpression);
    parser.expect("FOR");
    const columns = oneOrSeveral(parser, column);
    parser.expect("IN");
    const values = parser.parenthesized(() => parser.list(namedExpression));
    const key = columns.length === 1 && columns[0] ? columns[0] : callExpr("struct", ...columns);
    return { kind: "pivot", child, aggregates, column: key, values };
  });
}

function unpivot(parser: Parser, child: Query): UnpivotQuery {
  const includeNulls = !parser.accept("EXCLUDE", "NULLS") && parser.accept("INCLUDE", "NULLS");
  return parser.parenthesized(() => {
    const valueColumns = oneOrSeveral(parser, () => parser.identifier());
    parser.expect("FOR");
    const nameColumn = parser.identifier();
    parser.expect("IN");
    const values = parser.parenthesized(() =>
      parser.list(() => ({ columns: oneOrSeveral(parser, column), name: optionalAlias(parser) })),
    );
    return { kind: "unpivot", child, includeNulls, valueColumns, nameColumn, values };
  });
}
