import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { LocalizedElement } from "../locale/index.ts";
import type { MenuItem } from "../menu-item.ts";
import { controls, icon } from "../styles/index.ts";

const MARGIN = 8;

/** A menu that opens at a button, is named after it, and gives the focus back to it. */
@customElement("kindling-menu")
export class Menu extends LocalizedElement {
  static override styles = [
    controls,
    css`
      [popover] {
        inset: auto;
        min-width: 220px;
        max-width: calc(100vw - 16px);
        max-height: calc(100dvh - 16px);
        margin: 0;
        padding: 4px;
        border: 1px solid var(--border);
        border-radius: 10px;
        color: var(--text);
        background: var(--background);
        box-shadow: 0 6px 24px rgb(0 0 0 / 0.18);
        font-size: 0.875em;
      }

      [role="group"] + [role="group"] {
        margin-top: 4px;
        padding-top: 4px;
        border-top: 1px solid var(--border);
      }

      button {
        display: flex;
        gap: 20px;
        justify-content: space-between;
        width: 100%;
        min-height: 30px;
        outline-offset: -2px;
        text-align: start;
      }

      [aria-disabled="true"] {
        opacity: 0.45;
        cursor: default;
      }

      kbd {
        color: var(--muted);
        font: inherit;
        font-size: 0.86em;
      }

      @media (hover: none) {
        button {
          min-height: 40px;
        }

        kbd {
          display: none;
        }
      }
    `,
  ];

  @state() private groups: readonly (readonly MenuItem[])[] = [];
  @query("[popover]") private list?: HTMLElement;
  #button?: HTMLElement;
  #closedByButton?: HTMLElement;

  async open(button: HTMLElement, groups: readonly (readonly MenuItem[])[]): Promise<void> {
    const wasOpen = this.#closedByButton === button;
    this.#closedByButton = undefined;
    if (wasOpen) return;
    this.#button = button;
    button.addEventListener("pointerdown", this.#onPress);
    this.groups = groups;
    await this.updateComplete;
    const { list } = this;
    if (!list) return;
    button.ariaExpanded = "true";
    list.showPopover();
    const { left, right, bottom } = button.getBoundingClientRect();
    const { clientWidth } = document.documentElement;
    // It opens towards the middle of the page.
    const end = right < clientWidth / 2 ? left + list.offsetWidth : right;
    list.style.left = `${Math.max(MARGIN, Math.min(end, clientWidth - MARGIN) - list.offsetWidth)}px`;
    list.style.top = `${Math.max(MARGIN, Math.min(bottom + 4, innerHeight - MARGIN - list.offsetHeight))}px`;
    list.querySelector<HTMLElement>('button[aria-disabled="false"]')?.focus({ preventScroll: true });
  }

  protected override render(): TemplateResult {
    return html`<div
      popover
      role="menu"
      aria-label=${this.#button?.ariaLabel ?? nothing}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
      @beforetoggle=${(event: ToggleEvent) => this.#onToggle(event)}
    >
      ${this.groups.map((group) => html`<div role="group">${group.map((item) => this.#renderItem(item))}</div>`)}
    </div>`;
  }

  #renderItem({ label, lang, hint, enabled = true, checked, act }: MenuItem): TemplateResult {
    const choose = (): void => {
      if (!enabled) return;
      this.#close();
      act();
    };
    return html`<button
      role=${checked === undefined ? "menuitem" : "menuitemcheckbox"}
      aria-checked=${checked ?? nothing}
      lang=${lang ?? nothing}
      aria-disabled=${!enabled}
      @click=${choose}
    >
      ${label}${checked ? icon("done") : nothing}${hint ? html`<kbd aria-hidden="true">${hint}</kbd>` : nothing}
    </button>`;
  }

  /** Pressing the button dismisses an open menu, and the click that follows must not open it again. */
  readonly #onPress = (): void => {
    this.#closedByButton = this.list?.matches(":popover-open") ? this.#button : undefined;
  };

  #onToggle({ newState }: ToggleEvent): void {
    const button = this.#button;
    if (newState !== "closed" || !button) return;
    button.ariaExpanded = "false";
  }

  #onKey(event: KeyboardEvent): void {
    const items = [...this.renderRoot.querySelectorAll("button")];
    const at = items.findIndex((item) => item === event.target);
    const to = { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (to !== undefined) items.at(to)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") this.#close();
    else return;
    event.preventDefault();
  }

  #close(): void {
    this.list?.hidePopover();
    this.#button?.focus({ preventScroll: true });
  }
}
