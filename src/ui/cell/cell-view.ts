import { msg, str } from "@lit/localize";
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { isCode, withAttachments, type Cell, type Output } from "../../notebook/index.ts";
import { COMMANDS, typeName, type Caret, type Navigation } from "../commands/index.ts";
import "../editor/index.ts";
import type { CodeEditor, Position } from "../editor/index.ts";
import { LocalizedElement } from "../locale/index.ts";
import { hasWidgets, loadWidgets, outputStyles, renderMarkdown, renderOutput } from "../outputs/index.ts";
import type { OutputContext } from "../outputs/index.ts";
import { indexOfCell, watch, type CellStatus, type Run, type Session } from "../state/index.ts";
import { controls, icon, iconButton } from "../styles/index.ts";
import { cellStyles } from "./cell-styles.ts";
import { renderCellTools, type CellCommands } from "./cell-tools.ts";
import { outerHistory } from "./outer-history.ts";
import { sharedDefinitions } from "./shared-definitions.ts";

/** What all the cells of one notebook share. */
export interface CellContext {
  readonly session: Session;
  readonly navigation: Pick<Navigation, "reveal">;
  readonly commands: CellCommands;
  /** The notebook's own address. */
  readonly base: string;
  /** The language of the notebook's own text, where that is known. */
  readonly textLanguage?: string;
  /** Whether the page decides which cells there are, so that they have no tools to add, move or delete. */
  readonly isFixed?: boolean;
}

@customElement("kindling-cell")
export class CellView extends LocalizedElement {
  static override styles = [controls, outputStyles, cellStyles];

  @property({ attribute: false }) context?: CellContext;
  @property({ attribute: false }) cell?: Cell;
  @property({ attribute: false }) run?: Run;
  @property({ reflect: true }) status: CellStatus = "idle";
  /** Whether plain text stands in for the cell until the reader comes near, it runs, or the page is printed. */
  @property({ attribute: false }) deferred = false;
  @property({ attribute: false }) isNear = false;
  /** Whether it is one of several selected cells. */
  @property({ attribute: false }) among = false;
  @state() private isAwake = false;
  @state() private editingText = false;
  @query(".cell") private frame?: HTMLElement;
  @query("kindling-editor") private editor?: CodeEditor;

  #widgets?: Promise<void>;

  constructor() {
    super();
    watch(this, () =>
      this.context && this.cell?.type === "markdown" ? sharedDefinitions(this.context.session) : undefined,
    );
  }

  get cursor(): number | undefined {
    return this.editor?.cursor;
  }

  wake(): void {
    this.isAwake = true;
  }

  showText(): void {
    this.editingText = false;
  }

  /** Renders the cell's Markdown and HTML, so that what a link names can be found. Text that is being typed stays open. */
  async showProse(): Promise<void> {
    if (!this.cell || !hasProse(this.cell)) return;
    this.wake();
    if (!this.matches(":focus-within")) this.showText();
    await this.updateComplete;
  }

  /** Focuses the cell as a whole, where keys are commands. */
  async select(): Promise<void> {
    this.wake();
    await this.updateComplete;
    this.frame?.focus({ preventScroll: true });
    this.frame?.scrollIntoView({ block: "nearest" });
  }

  async showHeading(index: number): Promise<void> {
    await this.select();
    this.renderRoot.querySelectorAll(".body > .prose > :is(h1, h2, h3, h4, h5, h6)")[index]?.scrollIntoView();
  }

  /** Focuses the cell's text. */
  async edit(caret?: Caret): Promise<void> {
    this.wake();
    this.editingText = this.cell?.type === "markdown";
    await this.updateComplete;
    await this.editor?.updateComplete;
    this.editor?.enter(caret);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    this.isAwake ||= !this.deferred || this.isNear || this.status !== "idle";
    if (changed.has("cell") && this.cell?.type !== "markdown") this.editingText = false;
    if (changed.has("cell") && this.cell?.outputs.length && !hasWidgets()) {
      this.#widgets = loadWidgets().then(() => this.requestUpdate());
    }
    if (changed.has("run") && this.run) void loadRunDetails();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#widgets;
    return super.getUpdateComplete();
  }

  protected override render(): TemplateResult | typeof nothing {
    const { cell, context } = this;
    if (!cell || !context) return nothing;
    if (!this.isAwake) return html`<pre class="asleep" tabindex="0" @focus=${() => this.#enter()}>${cell.source}</pre>`;
    const { commands } = context;
    return html`<div
      class="cell ${cell.type} ${this.status} ${this.among ? "among" : ""} ${this.run && this.run.source !== cell.source ? "stale" : ""}"
      role="group"
      tabindex="-1"
      aria-label=${this.among ? msg(str`${typeName(cell.type)} cell, selected`) : msg(str`${typeName(cell.type)} cell`)}
      aria-busy=${this.status !== "idle"}
      @keydown=${(event: KeyboardEvent) => commands.onKey(event, event.target === this.frame ? "frame" : "inside")}
      @focusin=${({ target }: Event) => commands.focused(cell.id, target === this.frame ? "frame" : target === this.editor ? "text" : "control")}
      @mousedown=${(event: MouseEvent) => this.#onPress(event, cell, context)}
    >
      <div class="gutter">${this.#renderGutter(cell, context, this.#showsProse)}</div>
      <div class="body">
        ${this.#showsProse ? this.#renderProse(cell, context) : this.#renderEditor(cell, context)} ${renderNote(cell)}
        ${this.#renderOutputs(cell, context)} ${isCode(cell) ? this.#renderRunDetails(cell, context) : nothing}
      </div>
      ${context.isFixed ? nothing : renderCellTools(cell, commands)}
    </div>`;
  }

  get #showsProse(): boolean {
    return this.cell?.type === "markdown" && !this.editingText && this.cell.source.trim() !== "";
  }

  /** Takes the focus without turning text back into its source. */
  #enter(caret?: Caret): Promise<void> {
    return this.#showsProse ? this.select() : this.edit(caret);
  }

  #renderGutter(cell: Cell, context: CellContext, showsProse: boolean): TemplateResult | typeof nothing {
    if (cell.type === "foreign") return nothing;
    if (showsProse) return iconButton("edit", msg("Edit text"), () => void this.edit());
    if (cell.type === "markdown") return iconButton("done", msg("Show text"), () => this.#run(cell, context));
    const label = { idle: msg("Run cell"), queued: msg("Waiting to run"), running: msg("Running") }[this.status];
    const run = (): void => {
      if (context.session.queue.statusOf(cell.id) === "idle") this.#run(cell, context);
    };
    return html`<button class="square" title=${label} aria-label=${label} @click=${run}>
        ${this.status === "idle" ? icon("run") : html`<span class="spinner"></span>`}
      </button>
      ${cell.submission === undefined ? nothing : renderNumber(cell.submission, this.run !== undefined)}`;
  }

  #renderProse(cell: Cell, { session, base, textLanguage }: CellContext): TemplateResult {
    const definitions = sharedDefinitions(session).current;
    return html`<div class="prose" lang=${textLanguage ?? nothing} @dblclick=${() => this.edit()}>
      ${guard([cell.source, cell.extra, base, definitions], () => renderMarkdown(withAttachments(cell), base, definitions))}
    </div>`;
  }

  #renderEditor(cell: Cell, { session, navigation }: CellContext): TemplateResult {
    const onEdit = ({ detail }: CustomEvent<string>): void => {
      this.editingText = cell.type === "markdown";
      session.setSource(cell.id, detail);
      // Typing renders this cell alone, so the notebook does not hand it the new value.
      this.cell = session.notebook.cells[indexOfCell(session.notebook, cell.id)];
    };
    const onLeave = ({ detail: by }: CustomEvent<number>): void => {
      const views = [...(this.parentNode?.children ?? [])].filter((view) => view instanceof CellView);
      const neighbour = views[views.indexOf(this) + by];
      if (neighbour) void neighbour.#enter(by < 0 ? "end" : "start");
    };
    return html`<kindling-editor
      .value=${cell.source}
      .type=${cell.type}
      .label=${msg(str`${typeName(cell.type)} source`)}
      .error=${this.#errorPosition(cell)}
      .assist=${guard([session, cell.id], () => ({ session, id: cell.id }))}
      .outerHistory=${guard([session, cell.id], () => outerHistory(session, navigation, cell.id))}
      .deferred=${this.deferred && !this.isNear}
      @edit=${onEdit}
      @leave=${onLeave}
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
      ${outputs.map((output) => guard([output, raises, this.language, hasWidgets(), context.tableOf(output)], () => renderOutput(output, context)))}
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

  #run(cell: Cell, { commands }: CellContext): void {
    commands.pressed(cell.id, false);
    commands.perform(COMMANDS.run, cell.id);
  }

  #onPress(event: MouseEvent, { id }: Cell, { commands }: CellContext): void {
    const { target, shiftKey, button } = event;
    if (button !== 0 || !(target instanceof Element) || target.closest(".tools, button")) return;
    // With Shift, a click selects cells, except in the cell that has the focus, where it selects text.
    const extending = shiftKey && !this.matches(":focus-within");
    if (extending) event.preventDefault();
    commands.pressed(id, extending);
  }
}

function hasProse({ type, outputs }: Cell): boolean {
  const isProse = (output: Output): boolean =>
    "data" in output && ("text/markdown" in output.data || "text/html" in output.data);
  return type === "markdown" || outputs.some(isProse);
}

function renderNumber(submission: number, isLive: boolean): TemplateResult {
  const title = isLive ? `Submission#${submission}` : msg("These outputs are from an earlier kernel");
  return html`<span class="submission ${isLive ? "" : "past"}" title=${title}>#${submission}</span>`;
}

const LANGUAGE_NAMES = new Map(Object.entries({ python: "Python", csharp: "C#", fsharp: "F#", scala: "Scala" }));

function renderNote({ type, language, raises, submission }: Cell): TemplateResult | typeof nothing {
  if (type === "foreign" && language !== undefined) {
    const name = LANGUAGE_NAMES.get(language.toLowerCase()) ?? language;
    return html`<p class="note">
      ${msg(str`This cell is in ${name}. Kindling keeps it, but runs only TypeScript and SQL.`)}
    </p>`;
  }
  if (type === "foreign") return html`<p class="note">${msg("Kindling keeps this cell, but cannot run it.")}</p>`;
  if (raises && type !== "markdown" && submission === undefined) {
    return html`<p class="note">${msg("This cell is expected to fail.")}</p>`;
  }
  return nothing;
}

/** No cell has run on the first screen, so the strip under one is a download of its own. Never rejects. */
export function loadRunDetails(): Promise<unknown> {
  return import("./run-details.ts").catch(() => undefined);
}
