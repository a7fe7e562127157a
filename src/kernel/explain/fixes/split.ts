import { isFunction, type Outline, type TopLevelStatement } from "../../../compiler/index.ts";
import { edit, failedCell, type Draft } from "./draft.ts";
import { subjectOf } from "./forecast.ts";
import { ancestorsOf, captureCalls, endOf, startOf, statementAt, type ParsedCell } from "./syntax.ts";
import { cutAt, freshName, replace, replaceWithLines, withComments, type Range } from "./text.ts";
import { earlyAction } from "./timing.ts";

/** Cuts the cell that failed before each of the statements. Undefined if a piece needs a name of a later one. */
export function split(draft: Draft, statements: readonly TopLevelStatement[]): Draft | undefined {
  const cell = failedCell(draft);
  const offsets = statements.filter((s) => s.span.start > 0).map((statement) => extentOf(statement, cell).start);
  if (offsets.length === 0 || offsets.some((offset) => looksAhead(cell, offset))) return undefined;
  return cutAt(cell.source, offsets).reduce((next, piece, i) => edit(next, cell.submission + i, piece), draft);
}

/** Cuts the last cell before its first early action, and so on with what is left. */
export function splitBeforeActions(draft: Draft): Draft {
  const cell = failedCell(draft);
  const action = earlyAction(cell);
  const next = action && action !== cell.statements[0] ? split(draft, [action]) : undefined;
  return next ? splitBeforeActions(next) : draft;
}

/** Gives each UDF that is written inside the early action a statement of its own, so that a cut can part them. */
export function nameInlineUdfs(draft: Draft): Draft {
  const cell = failedCell(draft);
  const action = earlyAction(cell);
  const call = captureCalls(cell).find(({ kind, node }) => {
    const isNested = ancestorsOf(cell, node).some((outer) => isFunction(outer) || outer.type === "BlockStatement");
    const isApplied = cell.parents.get(node)?.type === "CallExpression";
    return kind === "udf" && isApplied && !isNested && statementAt(cell, startOf(node)) === action;
  });
  if (!action || !call) return draft;
  const name = freshName("myUdf", draft.cells.map(({ source }) => source).join(" "));
  const range = { start: startOf(call.node), end: endOf(call.node) };
  const { start } = extentOf(action, cell);
  const declaration = `const ${name} = ${cell.source.slice(range.start, range.end)};`;
  const source = replaceWithLines(replace(cell.source, range, name), { start, end: start }, declaration);
  return nameInlineUdfs(edit(draft, cell.submission, source));
}

/** The statement after the last that makes a UDF or a broadcast. */
export function afterUdfs(cell: ParsedCell): TopLevelStatement[] {
  const last = captureCalls(cell).at(-1);
  return cell.statements.filter(({ span }) => last && span.start >= endOf(last.node)).slice(0, 1);
}

/** The first statement that the last UDF needs in its own cell, unless the cell starts with it. */
export function firstNeeded(draft: Draft): TopLevelStatement[] {
  const cell = failedCell(draft);
  const call = captureCalls(cell).findLast(({ kind }) => kind !== "broadcast");
  const subject = call && subjectOf(call, cell, draft);
  if (subject?.home !== cell) return [];
  const names = subject.site.reaches.filter(({ role }) => role !== "type").map(({ name }) => name);
  const own = statementAt(cell, subject.site.span.start);
  const first = cell.statements.find((s) => s === own || s.declares.some((name) => names.includes(name)));
  return first && first !== cell.statements[0] ? [first] : [];
}

/** A statement with its comments. */
export function extentOf({ span }: TopLevelStatement, { source, statements }: Outline): Range {
  return withComments(source, span, statements.findLast((other) => other.span.end <= span.start)?.span.end ?? 0);
}

function looksAhead({ statements, submission }: Outline, offset: number): boolean {
  const later = statements.filter(({ span }) => span.start >= offset).flatMap(({ declares }) => declares);
  return statements
    .filter(({ span }) => span.start < offset)
    .some(({ mentions }) =>
      mentions.some((mention) => mention.submission === submission && later.includes(mention.name)),
    );
}
