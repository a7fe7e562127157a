import { msg } from "@lit/localize";
import { html, nothing, type TemplateResult } from "lit";
import type { Finding, Verdict } from "../../kernel/index.ts";
import type { Cell, Exercise } from "../../notebook/index.ts";
import { translateMessages } from "../locale/index.ts";
import { renderGrid } from "../outputs/index.ts";

export function renderVerdict(verdict: Verdict, exercise: Exercise, cells: readonly Cell[]): TemplateResult {
  const { outcome, findings } = verdict;
  if (verdict.isUnfinished) return html`<div class="verdict stopped">${findings.map(renderFinding)}</div>`;
  const headline = {
    passed: msg("Correct."),
    failed: msg("Not yet."),
    stopped: msg("The check was stopped."),
  }[outcome];
  const note = msg(
    "Check runs the notebook afresh from the top. What your cells show differs because of earlier runs.",
  );
  return html`<div class="verdict ${outcome}">
    <strong>${headline}</strong>${findings.map(renderFinding)}
    ${contradictsOutputs(verdict, exercise, cells) ? html`<p>${note}</p>` : nothing}
    ${outcome === "stopped" ? html`<p>${msg("A check also runs the cells above. If it never ends, look for a loop in those too.")}</p>` : nothing}
  </div>`;
}

/** Whether the cells show an error that the check did not meet, or ran without the one that it did. */
function contradictsOutputs(
  { outcome, findings }: Verdict,
  { judgesErrors }: Exercise,
  cells: readonly Cell[],
): boolean {
  if (outcome === "stopped" || judgesErrors || cells.every(({ submission }) => submission === undefined)) return false;
  const showsError = cells.some(({ outputs }) => outputs.some(({ type }) => type === "error"));
  return showsError !== findings.some(({ message }) => message?.key === "check.threw");
}

function renderFinding({ text, message, rows }: Finding): TemplateResult {
  return html`<p>${translateMessages(text, message && [message])}</p>
    ${rows ? html`<div class="table">${renderGrid(rows)}</div>` : nothing}`;
}
