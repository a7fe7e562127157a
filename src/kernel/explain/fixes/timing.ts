import type * as ES from "estree";
import type { TopLevelStatement } from "../../../compiler/index.ts";
import { captureCalls, endOf, lastName, nodesIn, startOf, statementAt, type ParsedCell } from "./syntax.ts";

/** The methods that start an action, whether or not it is awaited. */
const ACTIONS = new Set(
  `show collect count first head take tail isEmpty toLocalIterator display crosstab approxQuantile corr cov checkpoint
  save saveAsTable insertInto
  cacheTable`.split(/\s+/),
);
const SQL_COMMAND = /^\s*(insert|cache|create\s+table)\b/i;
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
    const uses = [
      ...own.map(({ node }) => startOf(node)),
      ...mentions.filter(({ name }) => holders.has(name)).map((mention) => mention.span.start),
    ];
    const touches = registered || uses.length > 0;
    // What a UDF's own body calls runs on an executor.
    const nodes = nodesIn(cell, span).filter((node) => !own.some(({ subject }) => covers(subject, startOf(node))));
    // Only what touches data gives a promise, so this finds an action by any name.
    const awaitsUdf = (node: ES.Node): boolean =>
      node.type === "AwaitExpression" && (registered || uses.some((offset) => covers(node, offset)));
    const acts =
      nodes.some((node) => isAction(node) || awaitsUdf(node)) || mentions.some(({ name }) => runners.has(name));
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
  const name = lastName(node.callee) ?? "";
  if (name === "sql") return SQL_COMMAND.test(leadingText(node.arguments[0]));
  return !isFunctionOfF && (ACTIONS.has(name) || (name === "pivot" && node.arguments.length < 2));
}

function leadingText(node: ES.Node | undefined): string {
  if (node?.type === "TemplateLiteral") return node.quasis[0]?.value.cooked ?? "";
  return node?.type === "Literal" ? String(node.value) : "";
}

function covers(node: ES.Node, offset: number): boolean {
  return startOf(node) <= offset && offset < endOf(node);
}

function mayBeTable(statement: ES.Node | undefined): boolean {
  if (statement?.type !== "ExpressionStatement") return false;
  const { expression } = statement;
  const value = expression.type === "AssignmentExpression" ? expression.right : expression;
  return value.type !== "CallExpression" || !SHOWS_NO_TABLE.test(lastName(value.callee) ?? "");
}
