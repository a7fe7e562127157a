import type { LitElement, ReactiveController } from "lit";

/** How VitePress, MkDocs and its Material theme, Furo and many others mark a dark page. */
const DARK_PAGE = ".dark, [data-md-color-scheme=slate], [data-theme=dark], [data-bs-theme=dark]";
/** In Oklab. Text that is lighter needs a dark ground. */
const LIGHT_TEXT = 0.7;

/**
 * Gives an element the `color-scheme` of the page around it. That goes in a style sheet, since an attribute would upset
 * hydration, and so that the page's own rule for the element still wins.
 */
export class HostTheme implements ReactiveController {
  readonly #host: LitElement;
  readonly #sheet = new CSSStyleSheet();
  readonly #system = matchMedia("(prefers-color-scheme: dark)");
  readonly #follow = (): void => this.#apply(this.#isDark() ? "dark" : "light");
  readonly #attributes = new MutationObserver(this.#follow);
  /** Colours that changed while the element was hidden started no transition. */
  readonly #shown = new ResizeObserver(this.#follow);
  #scheme?: string;

  constructor(host: LitElement) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    for (const ancestor of ancestorsOf(this.#host)) this.#attributes.observe(ancestor, { attributes: true });
    this.#shown.observe(this.#host);
    this.#system.addEventListener("change", this.#follow);
    // The probe makes a transition of any change in the text colour that it inherits, whatever the cause.
    this.#host.renderRoot.addEventListener("transitionend", this.#follow);
  }

  hostDisconnected(): void {
    this.#attributes.disconnect();
    this.#shown.disconnect();
    this.#system.removeEventListener("change", this.#follow);
  }

  #isDark(): boolean {
    const [parent] = ancestorsOf(this.#host);
    const schemes = parent ? getComputedStyle(parent).colorScheme : "";
    if (schemes.includes("dark") && !schemes.includes("light")) return true;
    if (document.documentElement.matches(DARK_PAGE) || document.body.matches(DARK_PAGE)) return true;
    const probe = this.#host.renderRoot.querySelector(".probe");
    const lightness = probe && /^oklab\(([\d.]+)/.exec(getComputedStyle(probe).backgroundColor)?.[1];
    return Number(lightness) > LIGHT_TEXT;
  }

  #apply(scheme: string): void {
    const root = this.#host.shadowRoot;
    if (!root || scheme === this.#scheme) return;
    this.#scheme = scheme;
    this.#sheet.replaceSync(`@media screen { :host { color-scheme: ${scheme} } }`);
    if (!root.adoptedStyleSheets.includes(this.#sheet)) root.adoptedStyleSheets.push(this.#sheet);
  }
}

function ancestorsOf({ parentNode }: Element): Element[] {
  const parent = parentNode instanceof ShadowRoot ? parentNode.host : parentNode;
  return parent instanceof Element ? [parent, ...ancestorsOf(parent)] : [];
}
