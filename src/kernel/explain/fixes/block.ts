import type * as ES from "estree";
import { isFunction, type FunctionSite } from "../../../compiler/index.ts";
import { message } from "../messages.ts";
import { cellOf, edit, failedCell, said, type Draft } from "./draft.ts";
import { callPasses, subjectOf } from "./forecast.ts";
import { ancestorsOf, captureCalls, endOf, nodesIn, startOf, withSyntax } from "./syntax.ts";
import type { CaptureCall, ParsedCell } from "./syntax.ts";
import { commentBeside, freshName, indentAt, replace, replaceWithLines, startsLine, type Range } from "./text.ts";

const INDENT = "  ";

/** Gives each refused UDF a block of its own, with a local copy of every variable that it uses. */
export function block(start: Draft, key: "fix.block" | "fix.and.block"): Draft | undefined {
  let draft = start;
  for (const submission of new Set([start.evidence.definition?.submission, failedCell(start).submission])) {
    const count = captureCalls(parsed(draft, submission)).length;
    for (let i = 0; i < count; i++) {
      const cell = parsed(draft, submission);
      const call = captureCalls(cell)[i];
      const source = call && !callPasses(call, cell, draft) ? wrap(call, cell, draft) : undefined;
      if (source !== undefined) draft = edit(draft, cell.submission, source);
    }
  }
  return draft === start ? undefined : said(draft, message(key, {}));
}

function parsed(draft: Draft, submission: number | undefined): ParsedCell {
  const cell = cellOf(draft, submission);
  return cell ? withSyntax(cell) : failedCell(draft);
}

function wrap(call: CaptureCall, cell: ParsedCell, draft: Draft): string | undefined {
  const site = isFunction(call.subject) ? subjectOf(call, cell, draft)?.site : undefined;
  const statement = ancestorsOf(cell, call.node).find(
    (node) => isFunction(node) || /(Statement|Declaration)$/.test(node.type),
  );
  const parts = statement && partsOf(statement, cell.source);
  if (!site || !statement || !parts) return undefined;

  const { source } = cell;
  const copies = copiesFor(site, cell);
  const semicolon =
    cell.statements.some(({ span }) => source[span.end - 1] === ";") || source[endOf(statement) - 1] === ";" ? ";" : "";
  const copyLines = Array.from(
    copies,
    ([name, copy]) => `${isWritten(name, site, cell) ? "let" : "const"} ${copy} = ${name}`,
  );
  const head = parts.declaration === undefined ? [] : [parts.declaration];
  const range = { start: startOf(statement), end: endOf(statement) };
  const changes = renames(copies, site, cell);

  if (cell.parents.get(statement)?.type !== "Program" && !startsLine(source, range.start)) {
    const inside = [...copyLines, parts.assignment + rewritten(source, parts.rest, changes).replace(/;$/, "")];
    return replace(source, range, [...head, `{ ${inside.join("; ")}; }`].join("; "));
  }
  const comment = commentBeside(source, range.end);
  const body =
    parts.assignment +
    rewritten(source, parts.rest, [...changes, ...indents(parts.rest, cell)]).replace(/;?$/, semicolon) +
    comment;
  const inside = [...copyLines.map((line) => line + semicolon), body].map((line) => INDENT + line);
  const lines = [...head.map((line) => line + semicolon), "{", ...inside, "}"];
  const text = lines.join(`\n${indentAt(source, range.start)}`);
  return replaceWithLines(source, { ...range, end: range.end + comment.length }, text);
}

interface Parts {
  /** What must stay outside the block, so that later code still sees the name. */
  readonly declaration?: string;
  readonly assignment: string;
  readonly rest: Range;
}

function partsOf(statement: ES.Node, source: string): Parts | undefined {
  const end = endOf(statement);
  if (statement.type === "ExpressionStatement" || statement.type === "ReturnStatement") {
    return { assignment: "", rest: { start: startOf(statement), end } };
  }
  const [only, another] = statement.type === "VariableDeclaration" ? statement.declarations : [];
  if (another || only?.id.type !== "Identifier") return undefined;
  const declaration = `let ${source.slice(startOf(only.id), endOf(only.id))}`;
  return { declaration, assignment: only.id.name, rest: { start: endOf(only.id), end } };
}

function copiesFor({ captures }: FunctionSite, { source }: ParsedCell): Map<string, string> {
  const copies = new Map<string, string>();
  for (const { name, role } of captures) {
    if (role !== "field" || name === "this") continue;
    const stem = `local${name.charAt(0).toUpperCase()}${name.slice(1)}`;
    copies.set(name, freshName(stem, [source, ...copies.values()].join(" ")));
  }
  return copies;
}

function isWritten(name: string, site: FunctionSite, cell: ParsedCell): boolean {
  const targets = nodesIn(cell, site.span).flatMap((node): ES.Node[] => {
    if (node.type === "UpdateExpression") return [node.argument];
    const isAssignment =
      node.type === "AssignmentExpression" || node.type === "ForOfStatement" || node.type === "ForInStatement";
    return isAssignment ? [node.left] : [];
  });
  return targets
    .filter(({ type }) => type !== "MemberExpression")
    .flatMap((target) => nodesIn(cell, { start: startOf(target), end: endOf(target) }))
    .some((node) => node.type === "Identifier" && node.name === name);
}

interface Change extends Range {
  readonly text: string;
}

/** Inner variables of the same name are renamed too, which keeps their meaning. */
function renames(copies: ReadonlyMap<string, string>, site: FunctionSite, cell: ParsedCell): Change[] {
  const changes = new Map<number, Change>();
  for (const node of nodesIn(cell, site.span)) {
    const copy = node.type === "Identifier" ? copies.get(node.name) : undefined;
    if (node.type !== "Identifier" || !copy) continue;
    const start = startOf(node);
    const parent = cell.parents.get(node);
    const isShorthand = parent?.type === "Property" && parent.shorthand;
    if (changes.has(start) || (!isShorthand && parent && isPropertyName(node, parent))) continue;
    changes.set(start, { start, end: start + node.name.length, text: isShorthand ? `${node.name}: ${copy}` : copy });
  }
  return [...changes.values()];
}

function isPropertyName(node: ES.Node, parent: ES.Node): boolean {
  if ("computed" in parent && parent.computed) return false;
  return ("property" in parent && parent.property === node) || ("key" in parent && parent.key === node);
}

/** Indents each line after the first, except where the spaces would become part of a string. */
function indents({ start, end }: Range, cell: ParsedCell): Change[] {
  const strings = nodesIn(cell, { start, end }).filter(({ type }) => type === "TemplateLiteral" || type === "Literal");
  return Array.from(cell.source.slice(start, end).matchAll(/\n(?![\r\n])/g), ({ index }) => start + index + 1)
    .filter((offset) => !strings.some((node) => startOf(node) < offset && offset < endOf(node)))
    .map((offset) => ({ start: offset, end: offset, text: INDENT }));
}

function rewritten(source: string, { start, end }: Range, changes: readonly Change[]): string {
  return changes
    .toSorted((a, b) => b.start - a.start || b.end - a.end)
    .reduce((text, change) => replace(text, change, change.text), source.slice(0, end))
    .slice(start);
}
