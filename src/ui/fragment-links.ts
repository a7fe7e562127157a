import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Anchor } from "./view/index.ts";

export interface FragmentHost {
  /** The notebook's own address. */
  address(): URL;
  /** Loads the notebook if need be, and finds the place of this name in it. */
  find(name: string): Promise<Anchor | undefined>;
}

/** A fragment that holds a share link or a page's route names no place, and must stay in the address. */
const HOLDS_STATE = /^#(share=|[/!])/;

/** The address for which one of the page's notebooks has scrolled, so that a second does not. */
let answered: string | undefined;

/** Follows links such as `#part` into a notebook's text, where the browser cannot look, since it is in shadow roots. */
export class FragmentLinks implements ReactiveController {
  readonly #element: HTMLElement & { readonly app: boolean };
  readonly #host: FragmentHost;
  readonly #onHashChange = (): void => {
    answered = undefined;
    void this.showAddressed();
  };

  constructor(element: ReactiveControllerHost & HTMLElement & { readonly app: boolean }, host: FragmentHost) {
    this.#element = element;
    this.#host = host;
    element.addController(this);
    element.addEventListener("click", (event) => this.#onClick(event));
  }

  hostConnected(): void {
    addEventListener("hashchange", this.#onHashChange);
  }

  hostDisconnected(): void {
    removeEventListener("hashchange", this.#onHashChange);
  }

  /** Scrolls to the place that the page's address names. Gives whether the notebook has it. */
  async showAddressed(): Promise<boolean> {
    const { hash, href } = location;
    const { app } = this.#element;
    const name = nameIn(hash);
    if (!name || HOLDS_STATE.test(hash) || document.getElementById(name)) return false;
    const anchor = await this.#host.find(name);
    if (!anchor || location.href !== href || (!app && answered === href)) return false;
    await show(anchor, app);
    return true;
  }

  #onClick(event: MouseEvent): void {
    const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
    if (!link || link.download || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    // The app has turned to a page, which may be the open one.
    if (event.defaultPrevented) return void this.showAddressed();
    const href = link.getAttribute("href") ?? "";
    const isOwnFile =
      !this.#element.app && link.hash !== "" && link.href === new URL(link.hash, this.#host.address()).href;
    if (!href.startsWith("#") && !isOwnFile) return;
    event.preventDefault();
    void this.#follow(new URL(link.hash || "#", location.href));
  }

  async #follow(address: URL): Promise<void> {
    const anchor = address.hash ? await this.#host.find(nameIn(address.hash)) : undefined;
    const isTaken = HOLDS_STATE.test(location.hash);
    if (anchor) {
      if (!isTaken && address.href !== location.href) history.pushState(null, "", address);
      await show(anchor, true);
    } else if (!isTaken || HOLDS_STATE.test(address.hash)) {
      location.assign(address);
    }
  }
}

async function show(anchor: Anchor, takesFocus: boolean): Promise<void> {
  answered = location.href;
  if (takesFocus) await anchor.cell.select();
  const { scrollToAnchor } = await import("./view/index.ts");
  await scrollToAnchor(anchor);
}

function nameIn(hash: string): string {
  try {
    return decodeURIComponent(hash.slice(1));
  } catch {
    return hash.slice(1);
  }
}
