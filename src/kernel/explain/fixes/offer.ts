import { CompileError } from "../../../compiler/index.ts";
import type { CellEdit, Fix, Message } from "../../../notebook/index.ts";
import type { History } from "../../history.ts";
import { inEnglish, message } from "../messages.ts";
import { block } from "./block.ts";
import { declareFunctions } from "./declare.ts";
import { cellsInQuestion, failedCell, isEdited, said, type Draft, type Evidence, type Step } from "./draft.ts";
import { callPasses, subjectOf } from "./forecast.ts";
import { markNonSerialized, markSerializable } from "./marks.ts";
import { move } from "./move.ts";
import { afterUdfs, firstNeeded, nameInlineUdfs, split, splitBeforeActions } from "./split.ts";
import { captureCalls, statementAt } from "./syntax.ts";
import { earlyAction } from "./timing.ts";
import { isCleared } from "./values.ts";

type Chain = readonly Step[];
type Kind = Fix["kind"];

const saying =
  (key: "fix.split.apart" | "fix.split.action" | "fix.and.split"): Step =>
  (draft) =>
    said(draft, message(key, {}));

const mark: Step = (draft) => markSerializable(draft, "fix.serializable");
const alsoMark: Step = (draft) => markSerializable(draft, "fix.and.serializable");
const declare: Step = (draft) => declareFunctions(draft, "fix.function");
const alsoDeclare: Step = (draft) => declareFunctions(draft, "fix.and.function");
const scope: Step = (draft) => block(draft, "fix.block");
const alsoScope: Step = (draft) => block(draft, "fix.and.block");
const splitAfterUdfs: Step = (draft) => split(draft, afterUdfs(failedCell(draft)));
const splitAhead: Step = (draft) => split(draft, firstNeeded(draft));
const splitAround: Step = (draft) => split(draft, [...firstNeeded(draft), ...afterUdfs(failedCell(draft))]);
const splitAtFailure: Step = (draft) => {
  const cell = failedCell(draft);
  const action = statementAt(cell, draft.evidence.offset);
  const follows = action && draft.evidence.udfOffsets.every((offset) => offset < action.span.start);
  return follows && action !== cell.statements[0] ? split(draft, [action]) : undefined;
};
const splitActions: Step = (draft) => {
  const next = splitBeforeActions(draft);
  return next === draft ? undefined : next;
};

/** A cell that goes on to use its UDF needs a split too, or the fix would only trade one error for the next. */
function withSplits(...chains: readonly Chain[]): Chain[] {
  const andSplit = saying("fix.and.split");
  return chains.flatMap((chain) => [chain, [...chain, splitActions, andSplit], [...chain, splitAfterUdfs, andSplit]]);
}

export function fixesForRefusal(evidence: Evidence, history: History): Fix[] {
  const offer = (kind: Kind, chains: readonly Chain[]): Fix[] => firstThatWorks(kind, chains, evidence, history);
  const marks = offer("serializable", withSplits([mark]));
  // A broadcast or a bound function has no target that a change of layout could make smaller. A UDF below it may.
  if (!evidence.definition) return marks.length > 0 ? marks : offer("serializable", withSplits([mark, alsoScope]));
  const prefixes: Chain[] = marks.length > 0 ? [[]] : [[], [alsoMark]];
  const marked = (...chains: Chain[]): Chain[] =>
    prefixes.flatMap((prefix) => chains.map((chain) => [...prefix, ...chain]));
  const splits = [splitAfterUdfs, splitAhead, splitAround].map((step) => [step, saying("fix.split.apart")]);
  return [
    ...marks,
    ...offer("function", withSplits(...marked([declare]))),
    ...offer("move", withSplits(...marked([move], [move, alsoDeclare]))),
    ...offer("nonSerialized", withSplits([markNonSerialized])),
    ...offer("split", marked(...splits)),
    ...offer("block", withSplits(...marked([scope]))),
  ];
}

export function fixesForMissingCode(evidence: Evidence, history: History): Fix[] {
  const chains = [
    [splitAtFailure, splitBeforeActions],
    [nameInlineUdfs, splitActions],
  ].map((chain) => [...chain, saying("fix.split.action")]);
  return firstThatWorks("split", chains, evidence, history);
}

/** The first chain of steps after which the rules would let the whole cell through. */
function firstThatWorks(kind: Kind, chains: readonly Chain[], evidence: Evidence, history: History): Fix[] {
  for (const chain of chains) {
    const draft = follow(chain, { evidence, cells: evidence.cells, messages: [] });
    const fix = draft && wouldRun(draft) ? toFix(kind, draft, history) : undefined;
    if (fix) return [fix];
  }
  return [];
}

function follow(chain: Chain, start: Draft): Draft | undefined {
  try {
    return chain.reduce<Draft | undefined>((draft, step) => draft && step(draft), start);
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

function wouldRun(draft: Draft): boolean {
  const { submission: failed } = failedCell(draft.evidence);
  return (
    isFailureForeseen(draft) &&
    draft.evidence.ownObstacles.every((obstacle) => isCleared(obstacle, draft)) &&
    cellsInQuestion(draft).every(
      (cell) =>
        captureCalls(cell).every((call) => callPasses(call, cell, draft)) &&
        (cell.submission < failed || !earlyAction(cell)),
    )
  );
}

/** A forecast counts only if it can find the function that was refused. */
function isFailureForeseen({ evidence }: Draft): boolean {
  const { definition, ownObstacles, cells } = evidence;
  if (!definition || ownObstacles.length > 0) return true;
  const unchanged = { evidence, cells, messages: [] };
  return cellsInQuestion(unchanged).some((cell) =>
    captureCalls(cell).some((call) => {
      const subject = subjectOf(call, cell, unchanged);
      const isRefused =
        subject?.home.submission === definition.submission && subject.site.span.start === definition.offset;
      return isRefused && !callPasses(call, cell, unchanged);
    }),
  );
}

function toFix(kind: Kind, draft: Draft, history: History): Fix | undefined {
  const { submission: failed } = failedCell(draft.evidence);
  const edits: CellEdit[] = [];
  for (const original of draft.evidence.cells) {
    const { submission, source: before } = original;
    const pieces = draft.cells.filter((cell) => Math.min(cell.submission, failed) === submission);
    if (!pieces.some((piece) => isEdited(draft, piece))) continue;
    const cellId = history.get(submission)?.cellId;
    const latest = [...history.values()].findLast((request) => request.cellId === cellId);
    if (latest?.source !== before || edits.some((edit) => edit.cellId === cellId)) return undefined;
    edits.push({ cellId: latest.cellId, before, after: pieces.map(({ source }) => source).filter(Boolean) });
  }
  const isAddition = ({ key }: Message): number => Number(key.startsWith("fix.and."));
  const messages = draft.messages.toSorted((a, b) => isAddition(a) - isAddition(b));
  const label = messages.map((part) => inEnglish(part)).join(", ");
  return { kind, label, messages, edits, rerunFrom: edits.find(({ after }) => after.length > 0)?.cellId };
}
