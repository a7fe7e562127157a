import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import type { Cell } from "../../notebook/index.ts";
import { CellView, renderAddButtons, type CellContext } from "../cell/index.ts";
import type { Session } from "../state/index.ts";
import { controls } from "../styles/index.ts";
import { createNavigation } from "./navigation.ts";
import { noticeStyles, renderKernelFailure, renderNotice } from "./notices.ts";
import { renderToolbar, toolbarStyles } from "./toolbar.ts";

/** Editors are slow to make, so the cells after these get theirs when the reader comes near. */
const EAGER_CELLS = 30;

/** A session on screen: the toolbar, the cells and the notices. */
@customElement("kindling-view")
export class NotebookView extends LitElement {
  static override styles = [
    controls,
    toolbarStyles,
    noticeStyles,
    css`
      :host {
        --width: var(--kindling-width, 900px);
        display: block;
        container-type: inline-size;
      }

      :host([app]) .top {
        position: sticky;
        z-index: 2;
        top: 0;
      }

      .top .failure {
        max-width: var(--width);
        margin: 8px auto;
      }

      .cells {
        --gutter: 44px;
        max-width: var(--width);
        margin: 0 auto;
        padding: 16px var(--gutter) 16px 4px;
      }

      :host([app]) .cells {
        min-height: calc(100dvh - 50px);
        padding-bottom: 25vh;
      }

      .add {
        display: flex;
        flex-wrap: wrap;
        gap: 4px;
        margin: 12px 0 0 var(--gutter);
        color: var(--muted);
        font-size: 0.84em;
      }

      @container (width < 600px) {
        .cells {
          --gutter: 34px;
          padding-inline: 2px 12px;
        }
      }

      @media print {
        .top,
        .add,
        .notices {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) session?: Session;
  @property({ attribute: false }) base = "";
  @property({ type: Boolean, reflect: true }) app = false;

  #context?: CellContext;
  #unsubscribe?: () => void;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#watchSession();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#unsubscribe?.();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { session, base } = this;
    if (!session || !(changed.has("session") || changed.has("base"))) return;
    this.#context = { session, base, navigation: createNavigation(session, (index) => this.#cellAt(index)) };
    this.#watchSession();
  }

  /** The notebook is on screen only when its cells are. */
  protected override async getUpdateComplete(): Promise<boolean> {
    const settled = await super.getUpdateComplete();
    await Promise.all(this.#cells().map((cell) => cell.updateComplete));
    return settled;
  }

  protected override render(): TemplateResult | typeof nothing {
    if (!this.#context) return nothing;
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
    return html`<div class="top">${renderToolbar(session, this.app)}${renderKernelFailure(session)}</div>
      <div class="cells">
        ${repeat(cells, (cell) => cell.id, renderCell)}
        <div class="add">${renderAddButtons(navigation, cells.at(-1)?.id)}</div>
      </div>
      ${renderNotice(session, navigation)}`;
  }

  #watchSession(): void {
    this.#unsubscribe?.();
    this.#unsubscribe = this.session?.subscribe(() => this.requestUpdate());
  }

  #cells(): CellView[] {
    return [...this.renderRoot.querySelectorAll("kindling-cell")].filter((cell) => cell instanceof CellView);
  }

  async #cellAt(index: number): Promise<CellView | undefined> {
    await this.updateComplete;
    return this.#cells()[index];
  }
}
