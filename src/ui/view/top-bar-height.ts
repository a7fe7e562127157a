import type { ReactiveController, ReactiveControllerHost } from "lit";

/** The room left between the top bar and what is scrolled to just below it. */
const GAP = 8;

/**
 * Tells what must stay clear of the sticky top bar how much it covers, as `--top-bar-height`. That grows with the
 * notebook's name, with banners, and when the toolbar wraps.
 */
export class TopBarHeight implements ReactiveController {
  readonly #host: HTMLElement & { readonly app: boolean };
  readonly #resizes = new ResizeObserver((entries) => entries.forEach(({ target }) => this.#measure(target)));
  #bar?: Element;

  constructor(host: ReactiveControllerHost & HTMLElement & { readonly app: boolean }) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    this.hostUpdated();
  }

  hostUpdated(): void {
    const bar = this.#host.shadowRoot?.querySelector(".top");
    if (!bar || bar === this.#bar) return;
    this.#bar = bar;
    this.#resizes.observe(bar);
  }

  hostDisconnected(): void {
    this.#resizes.disconnect();
    this.#bar = undefined;
  }

  #measure(bar: Element): void {
    const height = getComputedStyle(bar).position === "sticky" ? bar.getBoundingClientRect().height : 0;
    this.#host.style.setProperty("--top-bar-height", `${height}px`);
    if (this.#host.app) document.documentElement.style.scrollPaddingTop = `${height + GAP}px`;
  }
}
