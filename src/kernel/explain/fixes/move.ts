import type { Outline, TopLevelMention, TopLevelStatement } from "../../../compiler/index.ts";
import { message } from "../messages.ts";
import { cellOf, edit, failedCell, resolve, said, type Draft } from "./draft.ts";
import { extentOf } from "./split.ts";
import { statementAt } from "./syntax.ts";
import { remove } from "./text.ts";

/** Moves the earlier declarations that link the UDF's cell to other cells, with all that they need, to its top. */
export function move(start: Draft): Draft | undefined {
  const cell = failedCell(start);
  const earlier = start.cells.slice(0, -1);
  const end = statementAt(cell, start.evidence.offset)?.span.end ?? 0;
  const wanted = cell.statements
    .filter(({ span }) => span.start < end)
    .flatMap(({ mentions }) => mentions)
    .filter((mention) => mention.submission !== cell.submission && isLinking(mention, start));
  const moved = statementsFor(wanted, start);
  if (wanted.length === 0 || !moved) return undefined;

  // A name must mean the same at the new place.
  const mentions = [...moved].flatMap((statement) => statement.mentions);
  const isShadowed = ({ name, submission }: TopLevelMention): boolean =>
    cell.members.some((member) => member.name === name) || resolve(earlier, name)?.submission !== submission;
  if (mentions.some(isShadowed)) return undefined;

  let draft = start;
  const texts: string[] = [];
  for (const origin of earlier) {
    const extents = origin.statements.filter((s) => moved.has(s)).map((s) => extentOf(s, origin));
    if (extents.length === 0) continue;
    texts.push(...extents.map(({ start, end }) => origin.source.slice(start, end).trim()));
    draft = edit(draft, origin.submission, extents.reduceRight(remove, origin.source));
  }
  // Without a semicolon, a bracket at the start of the next line would continue the statement.
  const source = [...texts, cell.source.trimStart()].map((text, i) =>
    i > 0 && /^[([`]/.test(text) ? `;${text}` : text,
  );
  const names = [...new Set(wanted.map(({ name }) => `"${name}"`))].join(", ");
  return said(edit(draft, cell.submission, source.join("\n")), message("fix.move", { names }));
}

function isLinking({ name, submission }: TopLevelMention, draft: Draft): boolean {
  const role = cellOf(draft, submission)?.members.find((member) => member.name === name)?.role;
  return submission !== undefined && role !== "type";
}

/** Undefined if something cannot move, or if code that stays behind needs it. */
function statementsFor(wanted: readonly TopLevelMention[], draft: Draft): Set<TopLevelStatement> | undefined {
  const moved = new Set<TopLevelStatement>();
  const pending = [...wanted];
  const take = (statement: TopLevelStatement): void => {
    if (!moved.has(statement)) pending.push(...statement.mentions.filter((mention) => isLinking(mention, draft)));
    moved.add(statement);
  };
  const others = draft.cells.slice(0, -1).filter(({ submission }) => draft.evidence.current.has(submission));
  const users: TopLevelStatement[] = [];
  for (const { name, submission } of pending) {
    const origin = cellOf(draft, submission);
    const declaration = origin?.statements.find(({ declares }) => declares.includes(name));
    if (!origin || !declaration) return undefined;
    take(declaration);
    const usesIt = ({ mentions }: TopLevelStatement): boolean =>
      mentions.some((mention) => mention.submission === submission && declaration.declares.includes(mention.name));
    origin.statements.filter((statement) => usesIt(statement) && fillsValue(statement, origin)).forEach(take);
    users.push(...others.flatMap(({ statements }) => statements.filter(usesIt)));
  }
  return users.every((statement) => moved.has(statement)) ? moved : undefined;
}

/** Such as `rates.set("EUR", 1)`, which belongs with the declaration. One that prints does not. */
function fillsValue({ declares, mentions, span }: TopLevelStatement, { source }: Outline): boolean {
  const prints = mentions.some(({ name }) => name === "console" || name === "display");
  return declares.length === 0 && !prints && /[=(]|\+\+|--/.test(source.slice(span.start, span.end));
}
