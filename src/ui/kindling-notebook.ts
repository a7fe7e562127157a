import { msg, str } from "@lit/localize";
import { css, html, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { isRules, newNotebook, toNbformat, type Notebook, type Rules } from "../notebook/index.ts";
import { appAddress, guestStyles, Nearness, previewStyles, renderGuest } from "./embed/index.ts";
import { leadToApp, loadSiteAround, renderPreview, settleAsGuest, siteAround } from "./embed/index.ts";
import { FragmentLinks } from "./fragment-links.ts";
import { allowImagesFrom } from "./image-hosts.ts";
import type { Library } from "./library/index.ts";
import { fetchNotebook, onLateMarkdown, parseInlineNotebook, readInlineNotebook } from "./load-notebook.ts";
import { LocalizedElement, translateFailure } from "./locale/index.ts";
import { placeOf } from "./notebook-place.ts";
import type * as Public from "./public-types.ts";
import { siteNotebookAt, withOutputs } from "./site-index.ts";
import { messageOf, type Session } from "./state/index.ts";
import { controls, theme } from "./styles/index.ts";
import type { Anchor, NotebookView } from "./view/index.ts";
import type { Workspace } from "./workspace/index.ts";

type Content =
  | { readonly phase: "loading"; readonly published?: Notebook }
  | { readonly phase: "failed"; readonly message: string }
  | { readonly phase: "open"; readonly workspace: Workspace };

/** A notebook, from the file at `src` or from a `<script type="text/markdown">` child. */
export class KindlingNotebook extends LocalizedElement implements Public.KindlingNotebook {
  static override styles = [
    theme,
    controls,
    guestStyles,
    previewStyles,
    css`
      :host(:not([app])) {
        overflow: clip;
        border: 1px solid var(--border);
        border-radius: var(--radius);
      }

      .waiting,
      .failure {
        max-width: min(40em, 100% - 24px);
        margin: 2em auto;
      }

      .waiting {
        color: var(--muted);
        text-align: center;
      }
    `,
  ];

  /** The address of a Markdown or `.ipynb` notebook. Its data paths resolve beside it. */
  @property() src?: string;
  /** The folder, ending in a slash, outside which cells may not read. */
  @property({ attribute: "data-root" }) dataRoot?: string;
  /** Overrides the rules that the notebook stores. */
  @property() rules?: Rules;
  /** Whether the notebook is the whole page: it then names the tab, and loads the engine before the first run. */
  @property({ type: Boolean, reflect: true }) app = false;
  /** The app in which an embed opens. By default it is the one beside `kindling.js`. */
  @property({ attribute: "app-url" }) appUrl?: string;
  @state() private content: Content = { phase: "loading" };

  readonly #nearness = new Nearness(this);
  readonly #fragments = new FragmentLinks(this, { address: () => placeOf(this).url, find: (name) => this.#find(name) });
  #isGuest = false;
  /** Resolves once `content` holds what was loaded. */
  #loading?: Promise<unknown>;
  #library?: Library;
  #interruptions = 0;

  /** Runs every code cell in order, as far as the first unexpected error. Resolves when the run ends. */
  async runAll(): Promise<void> {
    const interruptions = this.#interruptions;
    this.#nearness.waive();
    await this.#settle();
    if (interruptions === this.#interruptions) await this.#session?.runAll();
    await this.#settle();
  }

  /** Stops the running cell and drops those that wait. */
  interrupt(): void {
    this.#interruptions++;
    this.#session?.interrupt();
  }

  /** The notebook and its outputs in nbformat. */
  toJSON(): Readonly<Record<string, unknown>> {
    return toNbformat(this.#session?.notebook ?? this.#published ?? newNotebook([]));
  }

  override connectedCallback(): void {
    if (this.app) this.#nearness.waive();
    else if (!this.#isGuest) {
      this.#isGuest = true;
      settleAsGuest(this);
      this.addEventListener("click", (event) => appAddress(this.appUrl) && leadToApp(event));
      onLateMarkdown(this, () => this.src ?? this.#open());
    }
    super.connectedCallback();
    addEventListener("popstate", this.#followAddress);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("popstate", this.#followAddress);
    // An element that only moves is back in the page by then, and keeps its kernel.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#interruptions++;
      this.#session?.shutDown();
    });
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    // MkDocs Material assigns each `src` to itself, which before the upgrade hides the attribute behind `undefined`.
    if (!this.hasUpdated) this.src ??= this.getAttribute("src") ?? undefined;
    const rulesChanged = changed.has("rules");
    if (!this.hasUpdated || changed.has("src") || (rulesChanged && !this.#session)) void this.#open();
    else if (rulesChanged && isRules(this.rules)) this.#session?.setRules(this.rules);
    else if (rulesChanged && this.rules) reportError(unknownRules(this.rules));
  }

  protected override render(): TemplateResult {
    return this.app ? this.#renderContent() : renderGuest(this.#renderContent(), this.language);
  }

  #renderContent(): TemplateResult {
    const { content } = this;
    switch (content.phase) {
      case "loading":
        if (content.published) return renderPreview(content.published);
        return html`<p class="waiting" role="status">${msg("Opening the notebook…")}</p>`;
      case "failed":
        return html`<div class="failure" role="alert">
          <strong>${msg("The notebook could not be opened.")}</strong>
          <p>${translateFailure(content.message)}</p>
          <button class="outlined" @click=${() => this.#open()}>${msg("Try again")}</button>
          ${this.#library && html`<kindling-library stranded .library=${this.#library}></kindling-library>`}
        </div>`;
      case "open":
        return html`<kindling-view
          .workspace=${content.workspace}
          .app=${this.app}
          .appUrl=${appAddress(this.appUrl)}
          .library=${this.#library}
        ></kindling-view>`;
    }
  }

  get #view(): NotebookView | null {
    return this.renderRoot.querySelector<NotebookView>("kindling-view");
  }

  get #session(): Session | undefined {
    return this.content.phase === "open" ? this.content.workspace.session : undefined;
  }

  /** What there is of the notebook while it is still opening. */
  get #published(): Notebook | undefined {
    if (this.content.phase !== "loading") return undefined;
    const notebook = this.content.published ?? (this.src ? undefined : parseInlineNotebook(this));
    return notebook && isRules(this.rules) ? { ...notebook, rules: this.rules } : notebook;
  }

  async #open(): Promise<void> {
    const isSwitch = this.hasUpdated;
    this.#session?.shutDown();
    this.content = { phase: "loading" };
    const loading: Promise<Content | undefined> = this.#load()
      .catch((error: unknown): Content => ({ phase: "failed", message: messageOf(error) }))
      .then((content) => {
        if (loading !== this.#loading) return undefined;
        this.#loading = undefined;
        this.content = content;
        return content;
      });
    this.#loading = loading;
    const showsPart = this.#fragments.showAddressed();
    const content = await loading;
    if (content?.phase !== "open" || !this.app || !this.isConnected) return;
    const { session } = content.workspace;
    const title = this.#library?.entry?.name ?? session.notebook.title ?? this.#library?.page?.title;
    if (title) document.title = title;
    session.warmUp();
    void import("./assist/index.ts").then(({ warmUpAssistance }) => warmUpAssistance(session));
    await this.updateComplete;
    if (await showsPart) return;
    // What had the focus went with the notebook before.
    if (isSwitch && document.activeElement === document.body) await this.#view?.focusFirstCell();
  }

  readonly #followAddress = (): void => void this.#library?.followAddress();

  async #load(): Promise<Content> {
    allowImagesFrom(placeOf(this).url);
    if (!this.app) return { phase: "open", workspace: await this.#openPublished() };
    const [{ Library }] = await Promise.all([import("./library/index.ts"), import("./view/index.ts")]);
    this.#library ??= new Library({
      publishedAt: () => placeOf(this).url.href,
      openPublished: () => this.#openPublished(),
      reopen: () => void this.#open(),
    });
    return { phase: "open", workspace: await this.#library.open() };
  }

  async #openPublished(): Promise<Workspace> {
    const { src, rules } = this;
    if (rules && !isRules(rules)) throw unknownRules(rules);
    const place = placeOf(this);
    const opening = this.content;
    const reading = src ? this.#fetchPublished(place.url) : readInlineNotebook(this);
    // The editors and the Markdown renderer are most of the page's weight, so they are a download of their own.
    const loading = this.#nearness.reached.then(() =>
      Promise.all([import("./workspace/index.ts"), import("./view/index.ts")]),
    );
    const preview = (published: Notebook): void => {
      if (!this.app && this.content === opening) this.content = { phase: "loading", published };
    };
    const [[{ openWorkspace, openStoredCopy }]] = await Promise.all([loading, reading.then(preview, () => undefined)]);
    const site = siteAround(place.url);
    // A notebook that the build ran may read what it read then.
    const isBuilt = src && siteNotebookAt(place.url.href, site);
    const options = { ...place, root: this.dataRoot ?? (isBuilt ? site.folder.href : place.root), rules };
    const copy = await reading.then(
      () => undefined,
      () => openStoredCopy(options),
    );
    return copy ?? openWorkspace(await reading, options);
  }

  async #fetchPublished(url: URL): Promise<Notebook> {
    if (!this.app) await loadSiteAround(url, this.appUrl);
    return fetchNotebook(withOutputs(url, siteAround(url)));
  }

  async #find(name: string): Promise<Anchor | undefined> {
    this.#nearness.waive();
    await this.#settle();
    const view = this.#view;
    return view ? (await import("./view/index.ts")).findAnchor(view.cellViews(), name) : undefined;
  }

  /** Waits until the latest `src` has loaded and the page shows the latest state. */
  async #settle(): Promise<void> {
    do {
      await this.#loading;
      await this.updateComplete;
    } while (this.#loading);
    await this.#view?.updateComplete;
  }
}

function unknownRules(value: string): Error {
  return new Error(msg(str`The rules attribute is "${value}". It must be "dotnet" or "portable".`));
}

// A page may include the script twice.
if (!customElements.get("kindling-notebook")) customElements.define("kindling-notebook", KindlingNotebook);

declare global {
  interface HTMLElementTagNameMap {
    "kindling-notebook": KindlingNotebook;
  }
}
