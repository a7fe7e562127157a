import { msg } from "@lit/localize";
import { css, html, LitElement, type TemplateResult } from "lit";
import { customElement, property, query } from "lit/decorators.js";
import type { Incoming } from "../files/index.ts";
import { controls, iconButton } from "../styles/index.ts";
import type { Workspace } from "../workspace/index.ts";
import "./files-tab.ts";
import type { FilesTab } from "./files-tab.ts";

/** The tabs beside the notebook. Fires `close` when the reader is done with it. */
@customElement("kindling-side-panel")
export class SidePanel extends LitElement {
  static override styles = [
    controls,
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

      [role="tabpanel"] {
        padding: 12px;
        overscroll-behavior: contain;
      }
    `,
  ];

  @property({ attribute: false }) workspace?: Workspace;
  @query("kindling-files") private filesTab?: FilesTab;
  @query("[role=tab]") private tab?: HTMLElement;

  override focus(): void {
    this.tab?.focus({ preventScroll: true });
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
        <div role="tablist">
          <button id="files" role="tab" aria-selected="true" aria-controls="content">${msg("Files")}</button>
        </div>
        ${iconButton("close", msg("Close the panel"), close)}
      </header>
      <div id="content" class="scrolls" role="tabpanel" aria-labelledby="files">
        <kindling-files .workspace=${this.workspace}></kindling-files>
      </div>
    </aside>`;
  }
}
