import { msg, str } from "@lit/localize";
import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Cell } from "../../notebook/index.ts";
import "../editor/index.ts";
import type { CodeEditor, Position } from "../editor/index.ts";
import { outputStyles, renderMarkdown, renderOutput, type OutputContext } from "../outputs/index.ts";
import { isCode, type CellStatus, type Run, type Session } from "../state/index.ts";
import { controls, icon, iconButton } from "../styles/index.ts";
import { cellStyles } from "./cell-styles.ts";
import { renderCellTools, typeName, type Navigation } from "./cell-tools.ts";
import "./run-details.ts";

/** What all the cells of one notebook share. */
export interface CellContext {
  readonly session: Session;
  readonly navigation: Navigation;
  /** The notebook's own address. */
  readonly base: string;
}

@customElement("kindling-cell")
export class CellView extends LitElement {
  static override styles = [controls, outputStyles, cellStyles];

  @property({ attribute: false }) context?: CellContext;
  @property({ attribute: false }) cell?: Cell;
  @property({ attribute: false }) run?: Run;
  @property({ reflect: true }) status: CellStatus = "idle";
  @property({ attribute: false }) deferred = false;
  @state() private editingText = false;
  @query(".cell") private frame?: HTMLElement;
  @query("kindling-editor") private editor?: CodeEditor;

  /** Focuses the cell as a whole, where keys are commands. */
  async select(): Promise<void> {
    await this.updateComplete;
    this.frame?.focus({ preventScroll: true });
    this.frame?.scrollIntoView({ block: "nearest" });
  }

  /** Focuses the cell's text. */
  async edit(position?: Position): Promise<void> {
    this.editingText = this.cell?.type === "markdown";
    await this.updateComplete;
    await this.editor?.updateComplete;
    this.editor?.enter(position);
    if (!position) this.frame?.scrollIntoView({ block: "nearest" });
  }

  protected override render(): TemplateResult | typeof nothing {
    const { cell, context } = this;
    if (!cell || !context) return nothing;
    const showsProse = cell.type === "markdown" && !this.editingText && cell.source.trim() !== "";
    return html`<div
      class="cell ${cell.type} ${this.status}"
      role="group"
      tabindex="-1"
      aria-label=${msg(str`${typeName(cell.type)} cell`)}
      aria-busy=${this.status !== "idle"}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event, cell, context)}
    >
      <div class="gutter">${this.#renderGutter(cell, context, showsProse)}</div>
      <div class="body">
        ${showsProse ? this.#renderProse(cell, context) : this.#renderEditor(cell, context)} ${renderNote(cell)}
        ${this.#renderOutputs(cell, context)} ${isCode(cell) ? this.#renderRunDetails(cell, context) : nothing}
      </div>
      ${renderCellTools(cell, context.session, context.navigation)}
    </div>`;
  }

  #renderGutter(cell: Cell, context: CellContext, showsProse: boolean): TemplateResult | typeof nothing {
    if (cell.type === "foreign") return nothing;
    if (showsProse) return iconButton("edit", msg("Edit text"), () => void this.edit());
    if (cell.type === "markdown") return iconButton("done", msg("Show text"), () => this.#run(cell, context));
    const label = { idle: msg("Run cell"), queued: msg("Waiting to run"), running: msg("Running") }[this.status];
    const run = (): void => {
      if (this.status === "idle") this.#run(cell, context);
    };
    return html`<button class="square" title=${label} aria-label=${label} @click=${run}>
        ${this.status === "idle" ? icon("run") : html`<span class="spinner"></span>`}
      </button>
      ${cell.submission === undefined ? nothing : renderNumber(cell.submission, this.run !== undefined)}`;
  }

  #renderProse({ source }: Cell, { base }: CellContext): TemplateResult {
    return html`<div class="prose" @dblclick=${() => this.edit()}>
      ${guard([source, base], () => renderMarkdown(source, base))}
    </div>`;
  }

  #renderEditor(cell: Cell, { session }: CellContext): TemplateResult {
    const onEdit = ({ detail }: CustomEvent<string>): void => {
      this.editingText = cell.type === "markdown";
      session.setSource(cell.id, detail);
    };
    return html`<kindling-editor
      .value=${cell.source}
      .type=${cell.type}
      .label=${msg(str`${typeName(cell.type)} source`)}
      .error=${this.#errorPosition(cell)}
      .assist=${guard([session, cell.id], () => ({ session, id: cell.id }))}
      .deferred=${this.deferred}
      @edit=${onEdit}
    ></kindling-editor>`;
  }

  #renderOutputs({ id, outputs, raises }: Cell, { session, navigation, base }: CellContext): TemplateResult {
    const context: OutputContext = {
      base,
      expectsError: raises,
      sourceAt: (place) => session.queue.runOf(place.cellId, place.submission)?.source,
      reveal: (place) => navigation.reveal(place.cellId, place),
      tableOf: (output) => session.queue.tableOf(output),
      applyFix: (fix) => {
        // The button is about to go with its error, and the focus must not go with it.
        this.frame?.focus({ preventScroll: true });
        void session.fix(id, fix);
      },
    };
    return html`<div class="outputs">
      ${outputs.map((output) => guard([output, raises, context.tableOf(output)], () => renderOutput(output, context)))}
    </div>`;
  }

  #renderRunDetails(cell: Cell, { session }: CellContext): TemplateResult {
    return html`<kindling-run-details
      .session=${session}
      .run=${this.run}
      .running=${this.status === "running"}
      .inspectable=${cell.type === "typescript"}
      .edited=${this.run?.source !== cell.source}
    ></kindling-run-details>`;
  }

  /** Only while the text is still the text that failed. */
  #errorPosition({ outputs, source, submission }: Cell): Position | undefined {
    const place = outputs.find((output) => output.type === "error")?.place;
    return this.run?.source === source && place?.submission === submission ? place : undefined;
  }

  #run(cell: Cell, { session }: CellContext): void {
    if (isCode(cell)) return void session.run(cell.id);
    this.editingText = false;
    this.frame?.focus({ preventScroll: true });
  }

  #onKey(event: KeyboardEvent, cell: Cell, context: CellContext): void {
    const command = this.#commandFor(event, cell, context);
    if (!command || event.isComposing) return;
    event.preventDefault();
    command();
  }

  #commandFor(event: KeyboardEvent, cell: Cell, context: CellContext): (() => unknown) | undefined {
    const { navigation } = context;
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) return () => this.#run(cell, context);
    if (event.key === "Enter" && event.shiftKey) {
      return () => {
        this.#run(cell, context);
        navigation.advance(cell.id);
      };
    }
    if (event.key === "Escape" && !event.defaultPrevented) return () => this.select();
    if (event.target !== this.frame) return undefined;
    if (event.key === "Enter") return () => this.edit();
    if (event.key === "ArrowUp") return () => navigation.step(cell.id, -1);
    if (event.key === "ArrowDown") return () => navigation.step(cell.id, 1);
    return undefined;
  }
}

function renderNumber(submission: number, isLive: boolean): TemplateResult {
  const title = isLive ? `Submission#${submission}` : msg("These outputs are from an earlier kernel");
  return html`<span class="submission ${isLive ? "" : "past"}" title=${title}>#${submission}</span>`;
}

function renderNote({ type, raises, submission }: Cell): TemplateResult | typeof nothing {
  if (type === "foreign") return html`<p class="note">${msg("Kindling keeps this cell, but cannot run it.")}</p>`;
  if (raises && type !== "markdown" && submission === undefined) {
    return html`<p class="note">${msg("This cell is expected to fail.")}</p>`;
  }
  return nothing;
}
