import { msg } from "@lit/localize";
import { html, nothing, type TemplateResult } from "lit";
import type { Finding, Verdict } from "../../kernel/index.ts";
import { translateMessages } from "../locale/index.ts";
import { renderGrid } from "../outputs/index.ts";

export function renderVerdict({ outcome, findings }: Verdict): TemplateResult {
  const headline = {
    passed: msg("Correct."),
    failed: msg("Not yet."),
    stopped: msg("The check was stopped."),
  }[outcome];
  return html`<div class="verdict ${outcome}"><strong>${headline}</strong>${findings.map(renderFinding)}</div>`;
}

function renderFinding({ text, message, rows }: Finding): TemplateResult {
  return html`<p>${translateMessages(text, message && [message])}</p>
    ${rows ? html`<div class="table">${renderGrid(rows)}</div>` : nothing}`;
}
