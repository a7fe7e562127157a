import type { Refusal } from "../../../closure/index.ts";
import { compile, type EarlierName, type Outline } from "../../../compiler/index.ts";
import type { Message } from "../../../notebook/index.ts";
import { withSyntax, type ParsedCell } from "./syntax.ts";

/** What the run that failed has shown. */
export interface Evidence {
  /** Every submission on record, in order. The last is the one that failed. */
  readonly cells: readonly Outline[];
  /** The submissions that are still the latest run of their cell. */
  readonly current: ReadonlySet<number>;
  /** The offsets, in the cell that failed, of the functions there that have been made into UDFs. */
  readonly udfOffsets: readonly number[];
  /** The offset, in the cell that failed, of the call that did. */
  readonly offset: number;
  /** The function that was refused, as its submission and its offset there. */
  readonly definition?: { readonly submission: number; readonly offset: number };
  /** All that stands in the way of the variable's value under the dotnet rules, or undefined if it has no value. */
  readonly obstaclesOf: (name: string) => readonly Refusal[] | undefined;
  /** The same for the value of a broadcast, or the object that a function is bound to. */
  readonly ownObstacles: readonly Refusal[];
}

/** The notebook as a fix would leave it. No code is run to make or to judge one. */
export interface Draft {
  readonly evidence: Evidence;
  readonly cells: readonly Outline[];
  /** The words for what has been done so far. */
  readonly messages: readonly Message[];
}

/** One kind of edit. It gives undefined where it has nothing to do. */
export type Step = (draft: Draft) => Draft | undefined;

export function failedCell({ cells }: Pick<Draft, "cells">): ParsedCell {
  const cell = cells.at(-1);
  if (!cell) throw new RangeError("A draft needs the cell that failed.");
  return withSyntax(cell);
}

export function cellOf({ cells }: Pick<Draft, "cells">, submission: number | undefined): Outline | undefined {
  return cells.find((cell) => cell.submission === submission);
}

export function isEdited(draft: Draft, { submission, source }: Outline): boolean {
  return cellOf(draft.evidence, submission)?.source !== source;
}

/** Gives a submission new text, or adds one at the end. Throws a `CompileError` if the text does not compile. */
export function edit(draft: Draft, submission: number, source: string): Draft {
  const before = draft.cells.filter((cell) => cell.submission < submission);
  const after = draft.cells.filter((cell) => cell.submission > submission);
  const cell = compile(source, { submission, earlier: (name) => resolve(before, name), isStatic: () => true });
  return { ...draft, cells: [...before, cell, ...after] };
}

export function said(draft: Draft, message: Message): Draft {
  return { ...draft, messages: [...draft.messages, message] };
}

/** What a name means to the cell that follows `cells`. */
export function resolve(cells: readonly Outline[], name: string): EarlierName | undefined {
  for (const { submission, members } of cells.toReversed()) {
    const member = members.find((member) => member.name === name);
    if (member) return { submission, role: member.role, constant: member.keyword === "const", assigned: true };
  }
  return name === "spark" ? { submission: 0, role: "field", constant: true, assigned: true } : undefined;
}

/** The cell that failed, after the cell that holds the refused function if that is another. */
export function cellsInQuestion(draft: Draft): ParsedCell[] {
  const failed = draft.evidence.cells.at(-1)?.submission ?? 0;
  const home = draft.evidence.definition?.submission;
  return draft.cells.filter(({ submission }) => submission === home || submission >= failed).map(withSyntax);
}
