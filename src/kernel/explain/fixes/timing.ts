import type * as ES from "estree";
import type { TopLevelStatement } from "../../../compiler/index.ts";
import { captureCalls, lastName, nodesIn, startOf, statementAt, type ParsedCell } from "./syntax.ts";

const ACTION =
  /^(show|collect|count|first|head|take|tail|isEmpty|toLocalIterator|display|crosstab|approxQuantile|collectAsList|takeAsList)$/;
const SHOWS_NO_TABLE = /^(register|udf|vectorUdf|broadcast|create\w*View|log|printSchema|explain)$/;

/** The first statement that may run a UDF of this cell, which is too early for its code to have shipped. */
export function earlyAction(cell: ParsedCell): TopLevelStatement | undefined {
  const calls = captureCalls(cell).filter(({ kind }) => kind !== "broadcast");
  const holders = new Set<string>();
  const runners = new Set<string>();
  // A registered UDF is called from SQL text, where any name may lead to it.
  let registered = false;

  return cell.statements.find((statement) => {
    const { declares, mentions, span } = statement;
    const own = calls.filter(({ node }) => statementAt(cell, startOf(node)) === statement);
    const touches = registered || own.length > 0 || mentions.some(({ name }) => holders.has(name));
    const nodes = nodesIn(cell, span);
    const acts = nodes.some(isAction) || mentions.some(({ name }) => runners.has(name));
    const written = mentions.filter(({ writes }) => writes).map(({ name }) => name);
    if (touches) for (const name of [...declares, ...written]) holders.add(name);
    registered ||= own.some(({ kind }) => kind === "register");

    const onlyDefines = cell.sites.some((site) => declares.includes(site.name));
    if (acts && onlyDefines) for (const name of declares) runners.add(name);
    const isDisplayed = statement === cell.statements.at(-1) && mayBeTable(nodes[0]);
    return touches && !onlyDefines && (acts || isDisplayed);
  });
}

function isAction(node: ES.Node): boolean {
  if (node.type === "MemberExpression" && /^(write|plot)$/.test(lastName(node) ?? "")) return true;
  if (node.type !== "CallExpression") return false;
  const isFunctionOfF = node.callee.type === "MemberExpression" && lastName(node.callee.object) === "F";
  return !isFunctionOfF && ACTION.test(lastName(node.callee) ?? "");
}

function mayBeTable(statement: ES.Node | undefined): boolean {
  if (statement?.type !== "ExpressionStatement") return false;
  const { expression } = statement;
  const value = expression.type === "AssignmentExpression" ? expression.right : expression;
  return value.type !== "CallExpression" || !SHOWS_NO_TABLE.test(lastName(value.callee) ?? "");
}
