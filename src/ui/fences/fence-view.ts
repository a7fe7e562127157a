import { msg } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { Cell } from "../../notebook/index.ts";
import { holdAssistance } from "../assist/index.ts";
import { CellView, type CellContext } from "../cell/index.ts";
import type { Navigation } from "../commands/index.ts";
import { guestStyles, renderGuest, settleAsGuest, type Block } from "../embed/index.ts";
import { keepPressedControlsInPlace } from "../keep-in-place.ts";
import { LocalizedElement } from "../locale/index.ts";
import { watch } from "../state/index.ts";
import { controls, icon, theme } from "../styles/index.ts";
import { bannerStyles, noticeStyles, renderConsent, renderKernelFailure, renderNotice } from "../view/index.ts";
import type { PageCells } from "./page-cells.ts";

export type FenceNavigation = Pick<Navigation, "reveal" | "step">;

/** One code block of a page, as a cell. */
@customElement("kindling-fence")
export class FenceView extends LocalizedElement {
  static override styles = [
    theme,
    controls,
    guestStyles,
    noticeStyles,
    bannerStyles,
    css`
      :host {
        --gutter: 36px;
        --width: 100%;
        box-sizing: border-box;
        width: 100%;
        min-width: 0;
        padding: 2px 10px 4px 4px;
        border: 1px solid var(--border);
        border-radius: var(--radius);
      }

      .actions {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        justify-content: end;
        margin-top: -4px;
        color: var(--muted);
        font-size: 0.8em;
      }

      .actions button {
        padding-inline: 6px;
      }

      .actions .icon {
        width: 13px;
        height: 13px;
      }

      [role="status"] {
        margin-inline-end: auto;
      }

      .notices {
        position: static;
        height: auto;
      }

      .notice {
        margin-block: 4px 8px;
        box-shadow: none;
      }

      @media print {
        .actions,
        .notices {
          display: none;
        }
      }
    `,
  ];

  readonly #page: PageCells;
  readonly #block: Block;
  readonly #navigation: FenceNavigation;
  readonly #context: CellContext;

  constructor(page: PageCells, block: Block, navigation: FenceNavigation) {
    super();
    this.#page = page;
    this.#block = block;
    this.#navigation = navigation;
    const activate = (): void => page.activate(block);
    this.#context = {
      session: page.session,
      base: page.base,
      navigation,
      isFixed: true,
      commands: {
        focused: activate,
        pressed: activate,
        onKey: (event) => this.#onKey(event),
        // Run is the one command that a cell without tools has.
        perform: (_command, id) => void page.session.run(id),
        openCellMenu: activate,
      },
    };
    this.addEventListener("click", activate, { capture: true });
    watch(this, () => page);
    settleAsGuest(this);
    holdAssistance(this);
    keepPressedControlsInPlace(this);
  }

  cellViews(): CellView[] {
    return [...this.renderRoot.querySelectorAll("kindling-cell")].filter((cell) => cell instanceof CellView);
  }

  protected override render(): TemplateResult {
    const page = this.#page;
    const { session } = page;
    const isActive = page.active === this.#block;
    const renderCell = (cell: Cell): TemplateResult =>
      html`<kindling-cell
        .context=${this.#context}
        .cell=${live(cell)}
        .run=${session.queue.runOf(cell.id, cell.submission)}
        .status=${session.queue.statusOf(cell.id)}
      ></kindling-cell>`;
    return renderGuest(
      [
        repeat(page.cellsOf(this.#block), ({ id }) => id, renderCell),
        isActive ? [renderConsent(page), renderKernelFailure(session)] : nothing,
        this.#renderActions(isActive),
        isActive ? renderNotice(session, this.#navigation, () => session.undo()) : nothing,
      ],
      this.language,
    );
  }

  #renderActions(isActive: boolean): TemplateResult {
    const [page, block] = [this.#page, this.#block];
    const { session } = page;
    const cells = page.cellsOf(block);
    const through = page.cellsThrough(block);
    const isBusy = session.queue.busy && (isActive || cells.some(({ id }) => session.queue.statusOf(id) !== "idle"));
    const isLoading = isBusy && session.kernel.state.phase === "loading";
    const runOrStop = ({ detail: clicks }: MouseEvent): void => {
      // The second half of a double click would stop what the first half began.
      if (clicks > 1) return;
      if (isBusy) session.interrupt();
      else void session.runCells(through);
    };
    const runLabel = through.length > cells.length ? msg("Run from the top") : msg("Run");
    return html`<div class="actions" role="group" aria-label=${msg("Cell actions")}>
      <span role="status">${isLoading ? msg("Loading the engine…") : nothing}</span>
      <button @click=${runOrStop}>${icon(isBusy ? "stop" : "runAll")}${isBusy ? msg("Stop") : runLabel}</button>
      <button @click=${() => page.reset(block)}>${icon("reset")}${msg("Reset")}</button>
      ${
        page.app
          ? html`<button @click=${() => page.openInApp()}>${icon("leave")}${msg("Open in Kindling")}</button>`
          : nothing
      }
    </div>`;
  }

  #onKey(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey, isComposing } = event;
    if (key !== "Enter" || isComposing || !(shiftKey || ctrlKey || metaKey || altKey)) return;
    event.preventDefault();
    const id = this.cellViews().find((view) => event.composedPath().includes(view))?.cell?.id;
    if (id) void this.#page.session.run(id);
  }
}
