import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { Cell } from "../../notebook/index.ts";
import { holdAssistance } from "../assist/index.ts";
import { CellView, renderAddButtons, type CellContext } from "../cell/index.ts";
import { COMMANDS, notebookMenu, type Navigation, type PanelTab } from "../commands/index.ts";
import { exerciseFrameStyles, withFrames } from "../exercise/index.ts";
import type { Incoming } from "../files/index.ts";
import { keepPressedControlsInPlace } from "../keep-in-place.ts";
import "../library/index.ts";
import { areNotebooks, type Library, type LibraryView } from "../library/index.ts";
import { LocalizedElement } from "../locale/index.ts";
import type { MenuItem } from "../menu-item.ts";
import "../offline/index.ts";
import type { OfflineView } from "../offline/index.ts";
import { contentsStyles, followPageLink, renderContents, renderNeighbours } from "../library/index.ts";
import { languageStyles, renderLanguageSwitch, renderLessonNotes, showSavedWork } from "../library/index.ts";
import type { SidePanel } from "../panel/index.ts";
import { editionOf } from "../site-index.ts";
import { locate, watch } from "../state/index.ts";
import { controls } from "../styles/index.ts";
import type { Workspace } from "../workspace/index.ts";
import { bannerStyles, renderBanners, renderCopyNote } from "./banners.ts";
import { Commander, type CommandHost } from "./commander.ts";
import { embedStyles, renderEmbedActions } from "./embed-actions.ts";
import { acceptDrops } from "./file-drop.ts";
import { loadHelp, loadLaterParts, loadPanel } from "./later-parts.ts";
import "./menu.ts";
import type { Menu } from "./menu.ts";
import { noticeStyles, renderKernelFailure, renderNotice } from "./notices.ts";
import { renderToolbar, toolbarStyles } from "./toolbar.ts";
import { TopBarHeight } from "./top-bar-height.ts";
import { viewStyles } from "./view-styles.ts";

type ViewContext = CellContext & { readonly commands: Commander; readonly navigation: Navigation };

/** Cells are slow to make, so those after these are plain text until the reader comes near. */
const EAGER_CELLS = 30;

/** A workspace on screen: the toolbar, the cells, the side panel and the notices. */
@customElement("kindling-view")
export class NotebookView extends LocalizedElement implements CommandHost {
  static override styles = [
    controls,
    toolbarStyles,
    noticeStyles,
    bannerStyles,
    viewStyles,
    exerciseFrameStyles,
    embedStyles,
    contentsStyles,
    languageStyles,
  ];

  @property({ attribute: false }) workspace?: Workspace;
  @property({ type: Boolean, reflect: true }) app = false;
  /** The app has one, and an embed has not. */
  @property({ attribute: false }) library?: Library;
  /** Where an embed opens in the app. */
  @property({ attribute: false }) appUrl?: string;
  @state() private isPanelOpen = false;
  @state() private isHelpOpen = false;
  /** A new object each time, so that the same words are announced again. */
  @state() private said = { text: "" };
  @query("kindling-library") private libraryView?: LibraryView;
  @query("kindling-offline") private offlineView?: OfflineView;
  @query("kindling-menu") private menu?: Menu;
  @query("kindling-side-panel") private panel?: SidePanel;
  @query(".side") private side?: HTMLElement;
  @query(".panel-toggle") private panelToggle?: HTMLElement;

  #context?: ViewContext;

  constructor() {
    super();
    watch(this, () => this.workspace);
    holdAssistance(this);
    keepPressedControlsInPlace(this);
    new TopBarHeight(this);
    acceptDrops(this, (incoming) => void this.#addFiles(incoming));
    this.addEventListener("click", (event) => this.library && followPageLink(this.library, event));
    this.addEventListener("keydown", (event) => this.#context?.commands.onKey(event, "outside"));
  }

  say(text: string): void {
    this.said = { text };
  }

  save(): void {
    const { workspace } = this;
    // Trouble has a banner of its own.
    void workspace?.save().then((isSaved) => isSaved && workspace.session.noteSaved());
  }

  showSavedWork(): void {
    void showSavedWork(this.renderRoot, { library: this.library, workspace: this.workspace });
  }

  showHelp(): void {
    this.isHelpOpen = true;
    void loadHelp();
  }

  showPanel(tab: PanelTab): void {
    void this.#showPanel(true, tab);
  }

  openMenu(button: HTMLElement, groups: readonly (readonly MenuItem[])[]): void {
    void this.menu?.open(button, groups);
  }

  cellViews(): CellView[] {
    return [...this.renderRoot.querySelectorAll("kindling-cell")].filter((cell) => cell instanceof CellView);
  }

  /** An empty cell is ready to be typed in. */
  async focusFirstCell(): Promise<void> {
    await this.updateComplete;
    if (this.workspace?.session.notebook.cells[0]?.source === "") this.#context?.navigation.edit(0);
    else this.#context?.navigation.select(0);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("beforeprint", this.#wakeCells);
    addEventListener("keydown", this.#onLooseKey);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("beforeprint", this.#wakeCells);
    removeEventListener("keydown", this.#onLooseKey);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!this.workspace || !changed.has("workspace")) return;
    const { session, base } = this.workspace;
    const commands = new Commander(session, this);
    const textLanguage = this.app ? editionOf(this.library?.page)?.language : this.statedLanguage;
    this.#context = { session, base, textLanguage, commands, navigation: commands.navigation };
  }

  protected override updated(): void {
    if (this.workspace?.session.kernel.state.phase === "ready") loadLaterParts();
  }

  /** The notebook is on screen only when its cells are. */
  protected override async getUpdateComplete(): Promise<boolean> {
    const settled = await super.getUpdateComplete();
    await Promise.all(this.cellViews().map((cell) => cell.updateComplete));
    return settled;
  }

  protected override render(): TemplateResult | typeof nothing {
    const { workspace, library } = this;
    if (!this.#context || !workspace) return nothing;
    const { session, navigation, commands } = this.#context;
    const { cells } = session.notebook;
    const openMenu = (button: HTMLElement): void => commands.openMenu(button, notebookMenu(this.app));
    const shown = [this.#context, this.language, session.store.revision, session.queue.version, commands.selection];
    const panel = {
      isOpen: this.isPanelOpen,
      files: workspace.fileKeeper.files.names.length,
      toggle: () => void this.#showPanel(!this.isPanelOpen),
    };
    const embedActions = this.app ? undefined : renderEmbedActions(workspace, this.appUrl);
    return html`<div class="top">
        ${renderToolbar(session, panel, openMenu, library && this.#openNotebooksMenu, embedActions)}
        ${library && html`<kindling-library .library=${library} .files=${panel.files}></kindling-library>`}
        ${renderBanners(workspace)}${renderKernelFailure(session)}
      </div>
      <div class="columns">
        <div class="cells">
          ${library && this.#renderHeading(library)}
          <kindling-cell-groups>${guard(shown, () => this.#renderCells())}</kindling-cell-groups>
          <div class="add">${renderAddButtons(navigation, cells.at(-1)?.id)}</div>
          ${renderCopyNote(workspace, () => this.showSavedWork())}${library && renderNeighbours(library)}
          ${library && html`<kindling-offline .workspace=${workspace} .library=${library}></kindling-offline>`}
        </div>
        ${this.isPanelOpen ? this.#renderPanel(this.#context) : nothing}
      </div>
      ${renderNotice(session, navigation, () => commands.perform(COMMANDS.undo))}
      <kindling-menu></kindling-menu>
      ${this.isHelpOpen ? html`<kindling-help @close=${() => (this.isHelpOpen = false)}></kindling-help>` : nothing}
      <div class="unseen said" aria-live="polite">${keyed(this.said, html`<span>${this.said.text}</span>`)}</div>`;
  }

  #renderHeading(library: Library): TemplateResult {
    const languages = renderLanguageSwitch(library, (button, groups) => this.openMenu(button, groups));
    return html`<div class="heading">${renderContents(library)}${languages}</div>
      ${renderLessonNotes(library)}`;
  }

  #renderCells(): unknown {
    if (!this.#context) return nothing;
    const { session, commands } = this.#context;
    const { start, end } = locate(session.notebook, commands.selection).span;
    const renderCell = (cell: Cell, index: number): TemplateResult =>
      html`<kindling-cell
        class=${cell.exercise === undefined ? nothing : "in-exercise"}
        .context=${this.#context}
        .cell=${live(cell)}
        .deferred=${index >= EAGER_CELLS}
        .among=${end - start > 1 && index >= start && index < end}
        .run=${session.queue.runOf(cell.id, cell.submission)}
        .status=${session.queue.statusOf(cell.id)}
      ></kindling-cell>`;
    return repeat(
      withFrames(this.#context, renderCell),
      ({ key }) => key,
      ({ content }) => content,
    );
  }

  #renderPanel({ session, navigation }: ViewContext): TemplateResult {
    const showCell = (id: string, heading?: number): void => {
      // As a sheet, the panel would hide the cell.
      if (this.side?.offsetWidth === this.offsetWidth) this.isPanelOpen = false;
      if (heading === undefined) navigation.step(id, 0);
      else navigation.showHeading(id, heading);
    };
    const addCell = async ({ detail: source }: CustomEvent<string>): Promise<void> => {
      const id = session.add("typescript", session.notebook.cells.at(-1)?.id, source);
      showCell(id);
      await session.run(id);
      if (this.cellViews().at(-1)?.matches(":focus-within")) navigation.step(id, 0);
    };
    return html`<div class="side">
      <kindling-side-panel
        .workspace=${this.workspace}
        @close=${() => this.#showPanel(false)}
        @add-cell=${addCell}
        @show-cell=${({ detail }: CustomEvent<{ id: string; heading?: number }>) => showCell(detail.id, detail.heading)}
      ></kindling-side-panel>
    </div>`;
  }

  async #showPanel(isOpen: boolean, tab?: PanelTab): Promise<void> {
    this.isPanelOpen = isOpen;
    if (isOpen && !(await loadPanel())) {
      this.isPanelOpen = false;
      this.workspace?.session.noteMissingPanel();
      return;
    }
    await this.updateComplete;
    if (this.panel && tab) this.panel.tab = tab;
    (isOpen ? this.panel : this.panelToggle)?.focus({ preventScroll: true });
  }

  async #addFiles(incoming: Promise<Incoming>): Promise<void> {
    // The panel is the one to say why a drop could not be read.
    const dropped = this.library ? await incoming.catch(() => []) : [];
    if (areNotebooks(dropped)) return this.library?.openFiles(dropped.map(([, file]) => file));
    await this.#showPanel(true, "files");
    await this.panel?.addFiles(incoming);
  }

  readonly #openNotebooksMenu = (button: HTMLElement): void =>
    void this.libraryView
      ?.menu(() => void this.offlineView?.download())
      .then((groups) => this.openMenu(button, groups));

  readonly #wakeCells = (): void => this.cellViews().forEach((cell) => cell.wake());

  /** In the app, the keys that work while typing also work when nothing has the focus. */
  readonly #onLooseKey = (event: KeyboardEvent): void => {
    if (this.app && event.target === document.body) this.#context?.commands.onKey(event, "inside");
  };
}
