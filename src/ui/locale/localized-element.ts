import { LitElement } from "lit";
import { currentLanguage, isLoaded, loadLanguage, speak } from "./catalogue.ts";
import { matchLanguage, type Language } from "./languages.ts";

const outermost = new Set<LocalizedElement>();
const unavailable = new Set<Language>();
let attributes: MutationObserver | undefined;

/** An element that renders in the language of the nearest `lang`, or else of the browser, and follows a change. */
export class LocalizedElement extends LitElement {
  readonly #inner = new Set<LocalizedElement>();
  #outer?: LocalizedElement;
  #stated?: string;
  #wanted: Language = "en";
  #rendered?: Language;

  /** English stands in for a language whose catalogue has not come. */
  get language(): Language {
    return this.#outer?.language ?? (isLoaded(this.#wanted) ? this.#wanted : "en");
  }

  /** What the page says its language is here, which need not be one of ours. */
  get statedLanguage(): string | undefined {
    return this.#outer?.statedLanguage ?? this.#stated;
  }

  override connectedCallback(): void {
    const { host } = this.getRootNode() as Partial<ShadowRoot>;
    this.#outer = host instanceof LocalizedElement ? host : undefined;
    if (this.#outer) this.#outer.#inner.add(this);
    else this.#watchPage();
    if (this.hasUpdated && this.#rendered !== this.language) this.requestUpdate();
    super.connectedCallback();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    (this.#outer ? this.#outer.#inner : outermost).delete(this);
  }

  protected override scheduleUpdate(): ReturnType<LitElement["scheduleUpdate"]> {
    const wanted = this.#wanted;
    if (isLoaded(wanted) || unavailable.has(wanted)) return super.scheduleUpdate();
    return loadLanguage(wanted)
      .catch(() => unavailable.add(wanted))
      .then(() => {
        this.#refresh();
        return this.scheduleUpdate();
      });
  }

  protected override performUpdate(): void {
    const before = currentLanguage();
    this.#rendered = this.language;
    speak(this.language);
    try {
      super.performUpdate();
    } finally {
      speak(before);
    }
  }

  #watchPage(): void {
    outermost.add(this);
    attributes ??= new MutationObserver(() => outermost.forEach((element) => element.#follow()));
    for (const ancestor of lineOf(this)) attributes.observe(ancestor, { attributeFilter: ["lang"] });
    // Menus and failures are worded outside a render, in the language of the notebook that was last touched.
    for (const type of ["click", "keydown", "drop"]) this.addEventListener(type, this.#speak, { capture: true });
    this.#follow();
  }

  #follow(): void {
    const stated = lineOf(this).find((element) => element.getAttribute("lang"));
    this.#stated = stated?.getAttribute("lang") ?? undefined;
    const wanted = matchLanguage(this.#stated ? [this.#stated] : navigator.languages);
    if (wanted === this.#wanted) return;
    this.#wanted = wanted;
    this.#refresh();
  }

  #refresh(): void {
    this.#speak();
    this.requestUpdate();
    for (const element of this.#inner) element.#refresh();
  }

  readonly #speak = (): void => speak(this.language);
}

/** An element and its ancestors, through shadow roots. */
function lineOf(element: Element): Element[] {
  const { parentNode } = element;
  const parent = parentNode instanceof ShadowRoot ? parentNode.host : parentNode;
  return parent instanceof Element ? [element, ...lineOf(parent)] : [element];
}
