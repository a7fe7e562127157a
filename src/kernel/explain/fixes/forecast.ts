import { isFunction, type Capture, type FunctionSite, type Outline } from "../../../compiler/index.ts";
import { changesMember } from "../../effects.ts";
import { cellOf, resolve, type Draft } from "./draft.ts";
import { isInsideFunction, startOf, statementAt, withSyntax, type CaptureCall, type ParsedCell } from "./syntax.ts";
import { classesOf, expressionTravels, variableTravels, type Moment } from "./values.ts";

/** The function that a call serializes, and the cell that it is written in. */
export interface Subject {
  readonly home: ParsedCell;
  readonly site: FunctionSite;
}

/** Undefined for a function that only running the code could find, such as a bound one. */
export function subjectOf({ subject }: CaptureCall, cell: ParsedCell, draft: Draft): Subject | undefined {
  const functions = ({ sites }: Outline): FunctionSite[] => sites.filter((site) => site.kind === "function");
  if (isFunction(subject)) {
    const site = functions(cell).find(({ span }) => span.start === startOf(subject));
    return site && { home: cell, site };
  }
  if (subject.type !== "Identifier") return undefined;
  const earlier = draft.cells.filter(({ submission }) => submission < cell.submission);
  for (const home of [cell, cellOf(draft, resolve(earlier, subject.name)?.submission)]) {
    const site = home && functions(home).find(({ name }) => name === subject.name);
    if (site) return { home: home === cell ? cell : withSyntax(home), site };
  }
  return undefined;
}

/** Whether the dotnet rules would let a call through. */
export function callPasses(call: CaptureCall, cell: ParsedCell, draft: Draft): boolean {
  if (call.kind === "broadcast") return expressionTravels(call.subject, { draft, cell, offset: startOf(call.node) });
  const subject = subjectOf(call, cell, draft);
  if (!subject) return true;
  const { home, site } = subject;
  const { target } = site;
  if (site.reaches.some((capture) => isUnfitClass(capture, draft))) return false;

  if (target.kind === "closure") {
    const closure = home.closures.find(({ scope }) => scope === target.scope);
    const moment = { draft, cell: home, offset: startOf(call.node) };
    return !closure || (!closure.link && closure.fields.every(({ name }) => variableTravels(name, moment)));
  }
  if (target.kind !== "submission") return true;
  const moment = momentOf(call, cell, subject, draft);
  const fields = home.members.filter(({ role }) => role === "field");
  return (
    home.links.length === 0 &&
    fields.every(({ name, nonSerialized }) => (nonSerialized ? !uses(site, name) : variableTravels(name, moment)))
  );
}

export function uses(site: FunctionSite, name: string): boolean {
  return site.reaches.some((capture) => capture.name === name);
}

/** How far the function's own cell has run when the call is made. A call in a function waits for its first caller. */
export function momentOf({ node }: CaptureCall, cell: ParsedCell, { home }: Subject, draft: Draft): Moment {
  if (home !== cell) return { draft, cell: home, offset: Infinity };
  const names = isInsideFunction(cell, node) ? statementAt(cell, startOf(node))?.declares : undefined;
  if (!names) return { draft, cell, offset: startOf(node) };
  const caller = cell.statements
    .flatMap(({ mentions }) => mentions)
    .find(({ name, insideFunction }) => !insideFunction && names.includes(name));
  return { draft, cell, offset: caller?.span.start ?? Infinity };
}

/** A class that reads its cell is refused, and one whose statics were changed would start afresh on an executor. */
function isUnfitClass({ name, role, holder }: Capture, draft: Draft, seen = new Set<unknown>()): boolean {
  const classes = role === "type" && holder.kind === "submission" ? classesOf(cellOf(draft, holder.id)) : [];
  const site = classes.find((site) => site.name === name);
  if (!site || seen.has(site)) return false;
  seen.add(site);
  const isChanged = draft.cells.some((cell) =>
    cell.statements
      .flatMap(({ mentions }) => mentions)
      .filter((mention) => mention.name === name && mention.submission === holder.id && !mention.insideFunction)
      .some((mention) => changesMember(cell, mention)),
  );
  return isChanged || site.captures.some((capture) => capture.role !== "type" || isUnfitClass(capture, draft, seen));
}
