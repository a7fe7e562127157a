import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import type { Diagnosis, ErrorOutput, PathStep, Place } from "../../notebook/index.ts";
import { fixLabel, translateMessages } from "../locale/index.ts";
import type { OutputContext } from "./context.ts";
import { withoutTerminalCodes } from "./plain-text.ts";

export function renderError(error: ErrorOutput, context: OutputContext): TemplateResult {
  const [headline, ...details] = withoutTerminalCodes(error.evalue).split("\n");
  return html`<div class="error ${context.expectsError ? "expected" : ""}" role="group" aria-label=${msg("Error")}>
    <header>
      <strong>${error.ename}</strong>
      ${context.expectsError ? html`<span class="badge">${msg("Expected error")}</span>` : nothing}
    </header>
    <p class="message">${headline}</p>
    ${details.length > 0 && !error.diagnosis ? html`<p class="details">${details.join("\n")}</p>` : nothing}
    ${error.diagnosis ? renderDiagnosis(error.diagnosis, context) : nothing}
    ${error.place && !error.diagnosis ? renderExcerpt(error.place, context) : nothing}
    <footer>${error.place ? renderPlace(error.place, context) : nothing} ${renderTraceback(error)}</footer>
  </div>`;
}

function renderDiagnosis({ explanation, messages, path, fixes }: Diagnosis, context: OutputContext): TemplateResult {
  const steps = path.map((step) => renderStep(step, context));
  const buttons = fixes.map(
    (fix) => html`<button class="outlined" @click=${() => context.applyFix(fix)}>${fixLabel(fix)}</button>`,
  );
  return html`<p class="explanation">${translateMessages(explanation, messages)}</p>
    <ol class="path" aria-label=${msg("Path from the UDF to the cause")} ?hidden=${steps.length === 0}>
      ${steps}
    </ol>
    <div class="fixes" role="group" aria-label=${msg("Fixes")} ?hidden=${buttons.length === 0}>
      <b>${msg("Fix it")}</b>${buttons}
    </div>`;
}

function renderStep(step: PathStep, context: OutputContext): TemplateResult {
  const { place, message } = step;
  const label = translateMessages(step.label, message && [message]);
  if (!place) return html`<li><span>${label}</span></li>`;
  return html`<li>${renderLink(label, place, context)}</li>`;
}

function renderPlace(place: Place, context: OutputContext): TemplateResult {
  return renderLink(describePlace(place), place, context);
}

function renderLink(label: string, place: Place, context: OutputContext): TemplateResult {
  const follow = (event: Event): void => {
    event.preventDefault();
    context.reveal(place);
  };
  return html`<a href="#" title=${describePlace(place)} @click=${follow}>${label}</a>`;
}

function describePlace({ submission, line, column }: Place): string {
  return msg(str`Submission#${submission}, line ${line}, column ${column}`);
}

function renderExcerpt(place: Place, context: OutputContext): TemplateResult | typeof nothing {
  const line = context.sourceAt(place)?.split("\n")[place.line - 1];
  if (!line?.trim()) return nothing;
  const rest = line.slice(place.column - 1);
  const culprit = /^[\p{ID_Continue}$]+|^./u.exec(rest)?.[0] ?? " ";
  const before = line.slice(0, place.column - 1).trimStart();
  return html`<pre class="excerpt">${before}<mark>${culprit}</mark>${rest.slice(culprit.length)}</pre>`;
}

function renderTraceback({ traceback }: ErrorOutput): TemplateResult | typeof nothing {
  if (traceback.length < 2) return nothing;
  return html`<details>
    <summary>${msg("Full text")}</summary>
    <pre>${withoutTerminalCodes(traceback.join("\n"))}</pre>
  </details>`;
}

export const errorStyles = css`
  .error {
    --tone: var(--danger);
    padding: 12px 16px 8px;
    border: 1px solid color-mix(in srgb, var(--tone) 28%, transparent);
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--tone) 5%, var(--background));
    font-size: 0.9em;
    overflow-wrap: anywhere;
  }

  .error.expected {
    --tone: var(--caution);
  }

  .error [hidden] {
    display: none;
  }

  .error :is(header, footer, .fixes, .path) {
    display: flex;
    flex-wrap: wrap;
    gap: 6px 8px;
    align-items: baseline;
  }

  .error header {
    justify-content: space-between;
    color: var(--tone);
  }

  .error .badge {
    padding: 0 8px;
    border: 1px solid;
    border-radius: 1em;
    font-size: 0.82em;
  }

  .error :is(.message, .details, pre) {
    margin: 2px 0 6px;
    font: 0.92em/1.5 var(--mono);
    white-space: pre-wrap;
  }

  .error .excerpt {
    margin-top: 8px;
    padding: 6px 10px;
    border-radius: 6px;
    background: var(--background);
  }

  .error mark {
    color: var(--tone);
    background: none;
    font-weight: 700;
    text-decoration: underline wavy;
    text-underline-offset: 3px;
  }

  .error .explanation {
    margin: 10px 0;
  }

  .error .path {
    margin: 10px 0;
    padding: 0;
    font: 0.86em/1.6 var(--mono);
    list-style: none;
  }

  .error .path li + li::before {
    content: "→" / "";
    margin-inline-end: 8px;
    color: var(--muted);
  }

  .error .path li:last-child {
    color: var(--tone);
    font-weight: 700;
  }

  .error a {
    color: inherit;
    text-decoration-color: var(--muted);
    text-underline-offset: 3px;
  }

  .error a:hover {
    color: var(--accent);
  }

  .error .fixes {
    margin: 14px 0 10px;
    font-size: 0.94em;
  }

  .error footer {
    column-gap: 16px;
    color: var(--muted);
    font-size: 0.86em;
    line-height: 24px;
  }

  .error summary {
    cursor: pointer;
  }

  .error details[open] {
    flex-basis: 100%;
  }
`;
