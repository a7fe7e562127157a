import type { Expr } from "../../expr.ts";
import type { GroupBy } from "../query.ts";
import type { Parser } from "./parser.ts";

type Sets = readonly (readonly Expr[])[];

const MAX_CUBE_COLUMNS = 12;

/** What follows GROUP BY. */
export function groupBy(parser: Parser): GroupBy {
  const elements = parser.list(() => optionalSets(parser) ?? parser.expression());
  const plain = elements.filter((element) => "kind" in element);
  const singly = plain.map((key) => [key]);
  if (parser.accept("WITH", "ROLLUP")) return numbered(plain, rollup(singly));
  if (parser.accept("WITH", "CUBE")) return numbered(plain, cube(parser, singly));
  if (parser.accept("GROUPING", "SETS")) return numbered(plain, groupingSets(parser));
  if (plain.length === elements.length) return { keys: plain };
  const choices = elements.map((element): Sets => ("kind" in element ? [[element]] : element));
  return numbered(choices.flat(2), product(choices));
}

function numbered(first: readonly Expr[], sets: Sets): GroupBy {
  const keys = [...new Set([...first, ...sets.flat()])];
  return { keys, sets: sets.map((set) => set.map((key) => keys.indexOf(key))) };
}

function product(choices: readonly Sets[]): Sets {
  return choices.reduce((sets, more) => sets.flatMap((set) => more.map((added) => [...set, ...added])), [[]]);
}

function rollup(groups: Sets): Sets {
  return [...groups.map((_, dropped) => groups.slice(0, groups.length - dropped).flat()), []];
}

function cube(parser: Parser, groups: Sets): Sets {
  if (groups.length > MAX_CUBE_COLUMNS) throw parser.refusal(`A CUBE of more than ${MAX_CUBE_COLUMNS} columns`);
  return product(groups.map((group) => [group, []]));
}

function optionalSets(parser: Parser): Sets | undefined {
  if (parser.accept("GROUPING", "SETS")) {
    return parser.parenthesized(() => parser.list(() => parser.nested(optionalSets) ?? [groupingSet(parser)])).flat();
  }
  if (parser.accept("(", ")")) return [[]];
  const keyword = parser.peek(1).key === "(" && parser.acceptAny("ROLLUP", "CUBE");
  if (!keyword) return undefined;
  const groups = groupingSets(parser);
  return keyword === "ROLLUP" ? rollup(groups) : cube(parser, groups);
}

function groupingSets(parser: Parser): Sets {
  return parser.parenthesized(() => parser.list(groupingSet));
}

function groupingSet(parser: Parser): readonly Expr[] {
  if (parser.accept("(", ")")) return [];

  const expr = parser.expression();
  return expr.kind === "call" && expr.row ? expr.args : [expr];
}
