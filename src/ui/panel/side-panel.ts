import { msg } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, query } from "lit/decorators.js";
import type { PanelTab } from "../commands/index.ts";
import type { Incoming } from "../files/index.ts";
import { LocalizedElement } from "../locale/index.ts";
import { watch } from "../state/index.ts";
import { controls, iconButton } from "../styles/index.ts";
import type { Workspace } from "../workspace/index.ts";
import "./files-tab.ts";
import type { FilesTab } from "./files-tab.ts";
import { renderOutline } from "./outline.ts";
import { listStyles, renderTables, renderVariables } from "./overview.ts";

const TABS: readonly PanelTab[] = ["files", "outline", "variables", "tables"];

/** The tabs beside the notebook. Fires `close` when the reader is done with it, and `show-cell` with where to go. */
@customElement("kindling-side-panel")
export class SidePanel extends LocalizedElement {
  static override styles = [
    controls,
    listStyles,
    css`
      aside {
        display: flex;
        flex-direction: column;
        max-height: inherit;
        font-size: 0.875em;
      }

      header {
        display: flex;
        align-items: center;
        justify-content: space-between;
        padding: 4px 8px 0 12px;
        border-bottom: 1px solid var(--border);
      }

      button[role="tab"] {
        min-height: 36px;
        border-width: 0 0 2px;
        border-radius: 0;
      }

      button[aria-selected="true"] {
        border-color: var(--accent);
        font-weight: 600;
      }

      [hidden] {
        display: none;
      }

      [role="tabpanel"] {
        padding: 12px;
        outline-offset: -2px;
        overscroll-behavior: contain;
      }
    `,
  ];

  @property({ attribute: false }) workspace?: Workspace;
  @query("kindling-files") private filesTab?: FilesTab;
  @property({ attribute: false }) tab: PanelTab = "files";
  @query("[aria-selected=true]") private selectedTab?: HTMLElement;

  constructor() {
    super();
    watch(this, () => this.workspace);
  }

  override focus(): void {
    void this.updateComplete.then(() => this.selectedTab?.focus({ preventScroll: true }));
  }

  async addFiles(incoming: Promise<Incoming>): Promise<void> {
    await this.updateComplete;
    await this.filesTab?.add(incoming);
  }

  protected override render(): TemplateResult {
    const close = (): void => void this.dispatchEvent(new Event("close"));
    const onKey = ({ key, defaultPrevented }: KeyboardEvent): void => {
      if (key === "Escape" && !defaultPrevented) close();
    };
    return html`<aside aria-label=${msg("Side panel")} @keydown=${onKey}>
      <header>
        <div role="tablist" @keydown=${(event: KeyboardEvent) => this.#onTabKey(event)}>
          ${TABS.map((tab) => this.#renderTab(tab))}
        </div>
        ${iconButton("close", msg("Close the panel"), close)}
      </header>
      <div id="content" class="scrolls" role="tabpanel" tabindex="0" aria-labelledby=${this.tab}>
        <kindling-files .workspace=${this.workspace} ?hidden=${this.tab !== "files"}></kindling-files>
        ${this.#renderList()}
      </div>
    </aside>`;
  }

  #renderTab(tab: PanelTab): TemplateResult {
    const names = { files: msg("Files"), outline: msg("Outline"), variables: msg("Variables"), tables: msg("Tables") };
    return html`<button
      id=${tab}
      role="tab"
      aria-selected=${tab === this.tab}
      aria-controls="content"
      tabindex=${tab === this.tab ? 0 : -1}
      @click=${() => (this.tab = tab)}
    >
      ${names[tab]}
    </button>`;
  }

  #renderList(): TemplateResult | typeof nothing {
    if (!this.workspace) return nothing;
    const { session, base } = this.workspace;
    const show = (id: string, heading?: number): void =>
      void this.dispatchEvent(new CustomEvent("show-cell", { detail: { id, heading } }));
    switch (this.tab) {
      case "files":
        return nothing;
      case "outline":
        return renderOutline(session.notebook, base, show);
      case "variables":
        return renderVariables(session, show);
      case "tables":
        return renderTables(session.overview.value);
    }
  }

  #onTabKey(event: KeyboardEvent): void {
    const at = TABS.indexOf(this.tab);
    const to = { ArrowRight: (at + 1) % TABS.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    this.tab = TABS.at(to) ?? this.tab;
    this.focus();
  }
}
