import type { Refusal } from "../../../closure/index.ts";
import type { ClassField, Outline } from "../../../compiler/index.ts";
import { message } from "../messages.ts";
import { cellOf, cellsInQuestion, edit, said, type Draft } from "./draft.ts";
import { momentOf, subjectOf, uses, type Subject } from "./forecast.ts";
import { mayReadMember } from "./members.ts";
import { captureCalls } from "./syntax.ts";
import { indentAt, replace, replaceWithLines, startsLine, type Range } from "./text.ts";
import { classesOf, isCleared, variableTravels } from "./values.ts";

/** Marks every class whose instances a UDF or broadcast of the cell would take. */
export function markSerializable(start: Draft, key: "fix.serializable" | "fix.and.serializable"): Draft | undefined {
  let draft = start;
  const marked: string[] = [];
  for (const { problem } of obstaclesTaken(start)) {
    if (problem.kind !== "unmarked" || problem.what !== "class") continue;
    const cell = cellOf(draft, problem.location?.submission);
    const site = classesOf(cell).find(({ name, serializable }) => name === problem.name && !serializable);
    if (!cell || !site) continue;
    const { source } = cell;
    const ownLine = startsLine(source, site.span.start) && source.slice(site.span.start, site.span.end).includes("\n");
    const gap = ownLine ? `\n${indentAt(source, site.span.start)}` : " ";
    draft = edit(draft, cell.submission, replace(source, at(site.span.start), `@serializable${gap}`));
    marked.push(site.name);
  }
  return marked.length === 0 ? undefined : said(draft, message(key, { names: marked.join(", ") }));
}

/** Leaves out the top-level variables, and the members of classes, that are refused and that no UDF uses. */
export function markNonSerialized(start: Draft): Draft | undefined {
  let draft = start;
  const marked: string[] = [];
  for (const [submission, name] of unusedVariables(start)) {
    const cell = cellOf(draft, submission);
    const statement = cell?.statements.find(({ declares }) => declares.includes(name));
    marked.push(`"${name}"`);
    if (!cell || !statement || cell.members.some((member) => member.name === name && member.nonSerialized)) continue;
    const { source } = cell;
    const { start: offset } = statement.span;
    const text = `// @nonSerialized\n${indentAt(source, offset)}${source.slice(offset, statement.span.end)}`;
    draft = edit(draft, submission, replaceWithLines(source, statement.span, text));
  }
  for (const obstacle of obstaclesTaken(draft)) {
    const found = isCleared(obstacle, draft) ? undefined : unusedMember(obstacle, draft);
    if (!found) continue;
    draft = edit(
      draft,
      found.cell.submission,
      replace(found.cell.source, at(found.field.span.start), "@nonSerialized "),
    );
    marked.push(`"${found.field.name}"`);
  }
  return marked.length === 0 ? undefined : said(draft, message("fix.nonSerialized", { names: marked.join(", ") }));
}

function at(offset: number): Range {
  return { start: offset, end: offset };
}

/** The UDFs of the cell that failed, and of the cell that holds the refused function. */
function subjects(draft: Draft): Subject[] {
  return cellsInQuestion(draft).flatMap((cell) =>
    captureCalls(cell).flatMap((call) => subjectOf(call, cell, draft) ?? []),
  );
}

function obstaclesTaken(draft: Draft): Refusal[] {
  const names = subjects(draft).flatMap(({ home, site: { target, reaches } }) => {
    const closure = home.closures.find(({ scope }) => target.kind === "closure" && scope === target.scope);
    const fields = target.kind === "submission" ? home.members : (closure?.fields ?? []);
    return [...fields.filter(({ nonSerialized }) => !nonSerialized), ...reaches].map(({ name }) => name);
  });
  const { obstaclesOf, ownObstacles } = draft.evidence;
  return [...ownObstacles, ...[...new Set(names)].flatMap((name) => obstaclesOf(name) ?? [])];
}

function unusedVariables(draft: Draft): [submission: number, name: string][] {
  const found = new Map<string, [number, string]>();
  for (const cell of cellsInQuestion(draft)) {
    for (const call of captureCalls(cell)) {
      const subject = subjectOf(call, cell, draft);
      if (subject?.site.target.kind !== "submission") continue;
      const moment = momentOf(call, cell, subject, draft);
      for (const { name, role, nonSerialized } of subject.home.members) {
        if (role !== "field" || nonSerialized || uses(subject.site, name) || variableTravels(name, moment)) continue;
        found.set(name, [subject.home.submission, name]);
      }
    }
  }
  return [...found.values()];
}

function unusedMember({ path }: Refusal, draft: Draft): { cell: Outline; field: ClassField } | undefined {
  const readers = subjects(draft);
  if (draft.evidence.ownObstacles.length > 0 || readers.length === 0) return undefined;
  for (const { kind, name, location } of path) {
    const cell = kind === "member" ? cellOf(draft, location?.submission) : undefined;
    const fields = classesOf(cell).flatMap(({ fields }) => fields.filter((field) => field.name === name));
    const [field] = fields;
    if (cell && field && fields.length === 1 && !readers.some((subject) => mayReadMember(subject, name, draft))) {
      return { cell, field };
    }
  }
  return undefined;
}
