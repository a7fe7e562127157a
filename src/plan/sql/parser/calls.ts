import { type CallExpr, callExpr, type Expr } from "../../expr.ts";
import { STRING } from "../../types.ts";
import { parseError } from "./lexer.ts";
import { literal } from "./literals.ts";
import { dataType, namedExpression } from "./names.ts";
import type { Parser } from "./parser.ts";
import { orderItem, windowSpec } from "./windows.ts";

/** Reads what stands between a function's parentheses. */
type Form = (parser: Parser, name: string) => Expr;

const UNIT = /^(YEAR|QUARTER|MONTH|WEEK|DAY|DAYOFYEAR|HOUR|MINUTE|SECOND|MILLISECOND|MICROSECOND)$/;

const SPECIAL_FORMS = new Map<string, Form>([
  ["cast", cast],
  ["try_cast", cast],
  ["struct", (parser) => callExpr("struct", ...(parser.at(")") ? [] : parser.list(namedExpression)))],
  ["extract", extract],
  ["trim", trim],
  ["position", withKeywords("locate", "IN")],
  ["substring", withKeywords("substring", "FROM", "FOR")],
  ["substr", withKeywords("substring", "FROM", "FOR")],
  ["overlay", withKeywords("overlay", "PLACING", "FROM", "FOR")],
  ...["timestampadd", "dateadd", "date_add"].map((name) => [name, withUnit("timestampadd")] as const),
  ...["timestampdiff", "datediff", "date_diff", "timediff"].map((name) => [name, withUnit("timestampdiff")] as const),
]);

/** A call, from its opening parenthesis on. */
export function functionCall(parser: Parser, name: string): Expr {
  const call = parser.parenthesized(() => (SPECIAL_FORMS.get(name.toLowerCase()) ?? plainCall)(parser, name));
  if (call.kind !== "call") return call;
  const withinGroup = parser.accept("WITHIN", "GROUP")
    ? introduced(parser, ["ORDER", "BY"], () => parser.list(orderItem))
    : undefined;
  const filter =
    parser.at("FILTER", "(") && parser.accept("FILTER")
      ? introduced(parser, ["WHERE"], () => parser.expression())
      : undefined;
  const ignoreNulls = nullTreatment(parser) ?? call.ignoreNulls;
  return { ...call, withinGroup, filter, ignoreNulls, window: parser.accept("OVER") ? windowSpec(parser) : undefined };
}

function introduced<T>(parser: Parser, keywords: readonly string[], inner: () => T): T {
  return parser.parenthesized(() => {
    parser.expect(...keywords);
    return inner();
  });
}

function nullTreatment(parser: Parser): boolean | undefined {
  if (parser.accept("IGNORE", "NULLS")) return true;
  return parser.accept("RESPECT", "NULLS") ? false : undefined;
}

function plainCall(parser: Parser, name: string): CallExpr {
  if (parser.at(")")) return { kind: "call", name, args: [] };
  const isColumn = [")", ","].includes(parser.peek(1).key);
  const distinct = (!isColumn && parser.acceptAny("DISTINCT", "ALL") === "DISTINCT") || undefined;
  const args: Expr[] = [];
  const named: [string, Expr][] = [];
  parser.list(() => {
    if (parser.peek(1).key === "=>") {
      const parameter = parser.identifier();
      parser.next();
      named.push([parameter, parser.expression()]);
    } else if (named.length > 0) {
      throw parseError("UNEXPECTED_POSITIONAL_ARGUMENT", `In \`${name}\`, a positional argument follows a named one.`);
    } else {
      args.push(parser.expression());
    }
  });
  return { kind: "call", name, args, named, distinct, ignoreNulls: nullTreatment(parser) };
}

function cast(parser: Parser, name: string): Expr {
  const child = parser.expression();
  parser.expect("AS");
  return { kind: "cast", child, type: dataType(parser), orNull: name.toLowerCase() === "try_cast" };
}

function extract(parser: Parser, name: string): Expr {
  if (parser.peek(1).key !== "FROM") return plainCall(parser, name);
  const field = parser.next().value;
  parser.expect("FROM");
  return callExpr("extract", literal(field, STRING), parser.value());
}

/** Arguments that these keywords may separate in place of commas, which makes it a call of `target`. */
function withKeywords(target: string, ...keywords: string[]): Form {
  return (parser, name) => {
    const args = parser.at(")") ? [] : [parser.value()];
    const called = parser.at(...keywords.slice(0, 1)) ? target : name;
    while (parser.acceptAny(",", keywords[args.length - 1] ?? ",")) args.push(parser.value());
    return callExpr(called, ...args);
  };
}

/** With a bare unit first and three arguments, `datediff` and its like are another function. */
function withUnit(target: string): Form {
  return (parser, name) => {
    const unit = parser.peek().key;
    const call = plainCall(parser, name);
    const [first, ...rest] = call.args;
    if (rest.length !== 2 || !first) return call;
    if (first.kind === "name" && UNIT.test(unit)) return callExpr(target, literal(unit, STRING), ...rest);
    const message = `The first parameter of \`${name}\` must be a unit without quotes, such as DAY or HOUR.`;
    throw parseError("INVALID_PARAMETER_VALUE.DATETIME_UNIT", message);
  };
}

function trim(parser: Parser): Expr {
  const side = parser.peek(1).key === ")" ? undefined : parser.acceptAny("BOTH", "LEADING", "TRAILING");
  const args = parser.at("FROM") ? [] : parser.expressions();
  if (!side && !parser.at("FROM")) return callExpr("trim", ...args);
  parser.expect("FROM");
  return callExpr(side === "LEADING" ? "ltrim" : side === "TRAILING" ? "rtrim" : "trim", ...args, parser.value());
}
