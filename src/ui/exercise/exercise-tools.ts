import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { cellsOf, progressOf, type Exercise } from "../../notebook/index.ts";
import { sharedDefinitions, type CellContext } from "../cell/index.ts";
import { LocalizedElement } from "../locale/index.ts";
import { outputStyles, renderMarkdown, tableStyles } from "../outputs/index.ts";
import { watch } from "../state/index.ts";
import { controls, icon, steadyLabel, toggledLabel } from "../styles/index.ts";
import { renderVerdict } from "./verdict.ts";

const styles = css`
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    font-size: 0.875em;
  }

  .actions button:not(.check) {
    color: var(--muted);
  }

  button[aria-disabled="true"] {
    opacity: 0.55;
    cursor: default;
  }

  .verdict,
  .hint,
  .solution {
    margin-top: 10px;
    padding: 8px 12px;
    border-inline-start: 3px solid var(--border);
    border-radius: 4px;
    background: var(--background);
    font-size: 0.9em;
    overflow-wrap: anywhere;
  }

  .passed {
    border-color: var(--success);
    color: var(--success);
  }

  .failed {
    border-color: var(--caution);
  }

  .verdict p,
  .hint .prose > :first-child {
    margin: 2px 0;
  }

  .solution pre {
    margin: 6px 0 8px;
    padding: 10px 12px;
    border-radius: 6px;
    background: var(--surface);
    font-size: 0.93em;
    white-space: pre-wrap;
  }

  @media print {
    button {
      display: none;
    }
  }
`;

/** The foot of an exercise: its buttons, and the verdict, hints and solution that they bring. */
@customElement("kindling-exercise")
export class ExerciseTools extends LocalizedElement {
  static override styles = [controls, outputStyles, tableStyles, styles];

  @property({ attribute: false }) context?: CellContext;
  @property({ attribute: false }) exercise?: Exercise;
  @state() private showsSolution = false;

  constructor() {
    super();
    watch(this, () => this.context?.session);
  }

  protected override render(): TemplateResult | typeof nothing {
    const { context, exercise } = this;
    if (!context || !exercise) return nothing;
    const { session, base, textLanguage } = context;
    const { name, hints } = exercise;
    const shown = hints.slice(0, progressOf(session.notebook, name).hints ?? 0);
    const isChecking = session.desk.isChecking(name);
    const verdict = session.desk.verdictOf(name);
    const startOver = (): void => {
      this.showsSolution = false;
      session.startOver(exercise);
    };
    const [first, next, none] = [msg("Show a hint"), msg("Next hint"), msg("No more hints")];
    // Buttons are never disabled outright, since that would take the focus from them.
    const hintButton = html`<button
      aria-disabled=${shown.length === hints.length}
      @click=${() => session.desk.showHint(exercise)}
    >
      ${steadyLabel(shown.length === 0 ? first : shown.length < hints.length ? next : none, [first, next, none])}
    </button>`;
    const definitions = sharedDefinitions(session).current;
    const renderHint = (hint: string, index: number): TemplateResult =>
      html`<div class="hint">
        <strong>${msg(str`Hint ${index + 1} of ${hints.length}`)}</strong>
        <div class="prose" lang=${textLanguage ?? nothing}>
          ${guard([hint, base, definitions], () => renderMarkdown(hint, base, definitions))}
        </div>
      </div>`;
    return html`<div class="actions">
        <button class="check outlined" aria-disabled=${isChecking} @click=${() => session.check(exercise)}>
          ${icon("done")}${toggledLabel(isChecking, msg("Checking…"), msg("Check"))}
        </button>
        ${hints.length > 0 ? hintButton : nothing}
        <button aria-expanded=${this.showsSolution} @click=${() => (this.showsSolution = !this.showsSolution)}>
          ${toggledLabel(this.showsSolution, msg("Hide solution"), msg("Show solution"))}
        </button>
        <button @click=${startOver}>${msg("Start over")}</button>
      </div>
      <div aria-live="polite">
        ${verdict ? renderVerdict(verdict, exercise, cellsOf(session.notebook, name)) : nothing}
      </div>
      <div aria-live="polite">${shown.map(renderHint)}</div>
      ${this.showsSolution ? renderSolution(exercise, context) : nothing}`;
  }
}

function renderSolution(exercise: Exercise, { session }: CellContext): TemplateResult {
  const { length } = exercise.solution;
  return html`<div class="solution">
    <strong>${length === 1 ? msg("Solution") : msg(str`Solution, in ${length} cells`)}</strong>
    ${exercise.solution.map(({ source }) => html`<pre>${source}</pre>`)}
    <button class="outlined" @click=${() => session.useSolution(exercise)}>${msg("Use this solution")}</button>
  </div>`;
}
