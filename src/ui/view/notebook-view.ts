import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import type { Cell } from "../../notebook/index.ts";
import { CellView, renderAddButtons, type CellContext } from "../cell/index.ts";
import type { Incoming } from "../files/index.ts";
import "../panel/index.ts";
import type { SidePanel } from "../panel/index.ts";
import { controls } from "../styles/index.ts";
import { watchWorkspace, type Workspace } from "../workspace/index.ts";
import { bannerStyles, renderBanners, renderCopyNote } from "./banners.ts";
import { acceptDrops } from "./file-drop.ts";
import { createNavigation } from "./navigation.ts";
import { noticeStyles, renderKernelFailure, renderNotice } from "./notices.ts";
import { renderToolbar, toolbarStyles } from "./toolbar.ts";
import { viewStyles } from "./view-styles.ts";

/** Editors are slow to make, so the cells after these get theirs when the reader comes near. */
const EAGER_CELLS = 30;

/** A workspace on screen: the toolbar, the cells, the side panel and the notices. */
@customElement("kindling-view")
export class NotebookView extends LitElement {
  static override styles = [controls, toolbarStyles, noticeStyles, bannerStyles, viewStyles];

  @property({ attribute: false }) workspace?: Workspace;
  @property({ type: Boolean, reflect: true }) app = false;
  @state() private isPanelOpen = false;
  @query("kindling-side-panel") private panel?: SidePanel;
  @query(".side") private side?: HTMLElement;
  @query(".panel-toggle") private panelToggle?: HTMLElement;

  #context?: CellContext;

  constructor() {
    super();
    watchWorkspace(this);
    acceptDrops(this, (incoming) => void this.#addFiles(incoming));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("pagehide", this.#writeJournal);
    // A phone may end a hidden page with no further word.
    document.addEventListener("visibilitychange", this.#writeJournal);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("pagehide", this.#writeJournal);
    document.removeEventListener("visibilitychange", this.#writeJournal);
    this.#writeJournal();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!this.workspace || !changed.has("workspace")) return;
    const { session, base } = this.workspace;
    this.#context = { session, base, navigation: createNavigation(session, (index) => this.#cellAt(index)) };
  }

  /** The notebook is on screen only when its cells are. */
  protected override async getUpdateComplete(): Promise<boolean> {
    const settled = await super.getUpdateComplete();
    await Promise.all(this.#cells().map((cell) => cell.updateComplete));
    return settled;
  }

  protected override render(): TemplateResult | typeof nothing {
    const { workspace } = this;
    if (!this.#context || !workspace) return nothing;
    const { session, navigation } = this.#context;
    const { cells } = session.notebook;
    const renderCell = (cell: Cell, index: number): TemplateResult =>
      html`<kindling-cell
        .context=${this.#context}
        .cell=${cell}
        .deferred=${index >= EAGER_CELLS}
        .run=${session.queue.runOf(cell.id, cell.submission)}
        .status=${session.queue.statusOf(cell.id)}
      ></kindling-cell>`;
    const panel = {
      isOpen: this.isPanelOpen,
      files: workspace.fileKeeper.files.names.length,
      toggle: () => void this.#showPanel(!this.isPanelOpen),
    };
    return html`<div class="top">
        ${renderToolbar(session, this.app, panel)}${renderBanners(workspace)}${renderKernelFailure(session)}
      </div>
      <div class="columns">
        <div class="cells">
          ${repeat(cells, (cell) => cell.id, renderCell)}
          <div class="add">${renderAddButtons(navigation, cells.at(-1)?.id)}</div>
          ${renderCopyNote(workspace)}
        </div>
        ${this.isPanelOpen ? this.#renderPanel(this.#context) : nothing}
      </div>
      ${renderNotice(session, navigation)}`;
  }

  #renderPanel({ session, navigation }: CellContext): TemplateResult {
    const addCell = async ({ detail: source }: CustomEvent<string>): Promise<void> => {
      const id = session.add("typescript", session.notebook.cells.at(-1)?.id, source);
      // As a sheet, the panel would hide the new cell.
      if (this.side?.offsetWidth === this.offsetWidth) this.isPanelOpen = false;
      navigation.step(id, 0);
      await session.run(id);
      if (this.#cells().at(-1)?.matches(":focus-within")) navigation.step(id, 0);
    };
    return html`<div class="side">
      <kindling-side-panel
        .workspace=${this.workspace}
        @close=${() => this.#showPanel(false)}
        @add-cell=${addCell}
      ></kindling-side-panel>
    </div>`;
  }

  async #showPanel(isOpen: boolean): Promise<void> {
    this.isPanelOpen = isOpen;
    await this.updateComplete;
    (isOpen ? this.panel : this.panelToggle)?.focus({ preventScroll: true });
  }

  async #addFiles(incoming: Promise<Incoming>): Promise<void> {
    await this.#showPanel(true);
    await this.panel?.addFiles(incoming);
  }

  readonly #writeJournal = (): void => this.workspace?.keeper.writeJournal();

  #cells(): CellView[] {
    return [...this.renderRoot.querySelectorAll("kindling-cell")].filter((cell) => cell instanceof CellView);
  }

  async #cellAt(index: number): Promise<CellView | undefined> {
    await this.updateComplete;
    return this.#cells()[index];
  }
}
