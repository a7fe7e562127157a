import type { Expr, WindowExpr } from "../../expr.ts";
import type { Bound, Frame } from "../../typed.ts";
import { parseError } from "./lexer.ts";
import type { Parser } from "./parser.ts";

export function orderItem(parser: Parser): Expr {
  const child = parser.expression();
  const descending = parser.acceptAny("ASC", "DESC") === "DESC";
  const nullsFirst = parser.accept("NULLS", "FIRST") || (!parser.accept("NULLS", "LAST") && !descending);
  return { kind: "order", child, descending, nullsFirst, origin: child.origin };
}

/** What follows OVER: a window, or the name of one in the WINDOW clause. */
export function windowSpec(parser: Parser): WindowExpr {
  const named = (): WindowExpr => ({ name: parser.identifier(), partitionBy: [], orderBy: [] });
  if (!parser.at("(")) return named();
  return parser.parenthesized(() => {
    if (parser.atIdentifier() && parser.peek(1).key === ")") return named();
    const isPartitioned = ["PARTITION", "DISTRIBUTE", "CLUSTER"].some((word) => parser.accept(word, "BY"));
    const partitionBy = isPartitioned ? parser.expressions() : [];
    const orderBy = parser.accept("ORDER", "BY") || parser.accept("SORT", "BY") ? parser.list(orderItem) : [];
    return { partitionBy, orderBy, frame: optionalFrame(parser) };
  });
}

function optionalFrame(parser: Parser): Frame<Expr> | undefined {
  const keyword = parser.acceptAny("ROWS", "RANGE");
  if (!keyword) return undefined;
  const unit = keyword === "ROWS" ? "rows" : "range";
  if (!parser.accept("BETWEEN")) return { unit, start: bound(parser), end: { side: "current" } };
  const start = bound(parser);
  parser.expect("AND");
  return { unit, start, end: bound(parser) };
}

function bound(parser: Parser): Bound<Expr> {
  if (parser.accept("CURRENT", "ROW")) return { side: "current" };
  const offset = parser.accept("UNBOUNDED") ? undefined : parser.value();
  if (parser.accept("PRECEDING")) return { side: "preceding", offset };
  parser.expect("FOLLOWING");
  return { side: "following", offset };
}

/** Adds the definitions of a WINDOW clause, if one comes next. */
export function windowClause(parser: Parser, windows: Map<string, WindowExpr>): void {
  if (!parser.accept("WINDOW")) return;
  parser.list(() => {
    const name = parser.identifier().toLowerCase();
    if (windows.has(name)) {
      const message = `The definition of window \`${name}\` is repetitive.`;
      throw parseError("INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION", message);
    }
    parser.expect("AS");
    const window = windowSpec(parser);
    windows.set(name, windows.get(window.name?.toLowerCase() ?? "") ?? window);
  });
}
