import { msg, str } from "@lit/localize";
import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { LocalizedElement, translateFailure } from "../locale/index.ts";
import type { MenuItem } from "../menu-item.ts";
import { copyText } from "../outputs/index.ts";
import { messageOf, watch } from "../state/index.ts";
import { controls, iconButton } from "../styles/index.ts";
import { shareLink } from "./address.ts";
import { renderRename, renderShare, type Share } from "./dialogs.ts";
import { libraryStyles } from "./library-styles.ts";
import type { Library, News } from "./library.ts";
import { listOf } from "./list-of.ts";
import { showSavedWork } from "./show-saved-work.ts";
import type { Entry } from "./own-notebooks.ts";
import { pickNotebooks } from "./transfer.ts";

const RECENT_NOTEBOOKS = 5;

interface Sheet {
  readonly title: string;
  readonly content: TemplateResult;
}

/** The lines under the app's toolbar that name the open notebook, and the dialogs of the Notebooks menu. */
@customElement("kindling-library")
export class LibraryView extends LocalizedElement {
  static override styles = [controls, libraryStyles];

  @property({ attribute: false }) library?: Library;
  /** How many files are attached. A change may settle one that a link left behind. */
  @property({ type: Number }) files = 0;
  /** Whether no notebook could be opened, so that there is no toolbar to hold the menu. */
  @property({ type: Boolean }) stranded = false;
  @state() private sheet?: Sheet;
  @query("dialog") private dialog?: HTMLDialogElement;

  constructor() {
    super();
    watch(this, () => this.library);
  }

  async menu(downloadSite: () => void): Promise<MenuItem[][]> {
    const { library } = this;
    if (!library) return [];
    const { entry } = library;
    const recent = (await library.list()).filter(({ deletedAt }) => !deletedAt).slice(0, RECENT_NOTEBOOKS);
    const switchTo = (label: string, key?: string): MenuItem => ({
      label,
      checked: key === entry?.key,
      act: () => library.switchTo(key),
    });
    return [
      [
        { label: msg("New notebook"), act: () => void library.create() },
        { label: msg("Open a file…"), act: () => pickNotebooks((files) => library.openFiles(files)) },
      ],
      [
        { label: msg("Share…"), act: () => void this.#share(library) },
        { label: msg("Download as .ipynb"), act: () => library.download("ipynb") },
        { label: msg("Download as Markdown"), act: () => library.download("md") },
        { label: msg("Download for offline use"), act: downloadSite },
      ],
      [
        { label: msg("Rename…"), enabled: entry !== undefined, act: () => this.#rename(library) },
        { label: msg("Duplicate"), act: () => void library.duplicate() },
        { label: msg("Delete"), enabled: entry !== undefined, act: () => void (entry && library.delete(entry)) },
      ],
      [
        switchTo(library.publishedTitle ?? msg("The published notebook")),
        ...recent.map(({ name, key }) => switchTo(name, key)),
        { label: msg("All notebooks…"), act: () => void this.#list(library) },
      ],
    ];
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has("sheet") && this.dialog?.open === false) this.dialog.showModal();
  }

  protected override render(): unknown {
    const { library, sheet } = this;
    if (!library) return nothing;
    const dialog = sheet && keyed(sheet.title, this.#renderSheet(sheet));
    const about = library.entry && this.#renderAbout(library, library.entry);
    return [this.stranded ? this.#renderWaysOn(library) : about, renderNews(library), dialog];
  }

  #renderWaysOn(library: Library): TemplateResult {
    const pick = (): void => pickNotebooks((files) => library.openFiles(files));
    return html`<div class="row ways">
      <button class="outlined" @click=${() => library.create()}>${msg("New notebook")}</button>
      <button class="outlined" @click=${pick}>${msg("Open a file…")}</button>
      <button class="outlined" @click=${() => this.#list(library)}>${msg("All notebooks…")}</button>
    </div>`;
  }

  #renderAbout(library: Library, { name, source }: Entry): TemplateResult {
    const { missing } = library;
    const origin = source && { link: msg("Opened from a link"), file: msg("Opened from a file") }[source];
    const warning = msg(str`Not in the link: ${listOf(missing)}. Add under Files.`);
    return html`<div class="strip about">
      <button title=${msg("Rename")} @click=${() => this.#rename(library)}>${name}</button>
      ${origin ? html`<span class="muted">${origin}</span>` : nothing}
      ${missing.length > 0 ? html`<span class="warning">${warning}</span>` : nothing}
    </div>`;
  }

  #renderSheet({ title, content }: Sheet): TemplateResult {
    return html`<dialog aria-labelledby="title" @close=${() => (this.sheet = undefined)}>
      <div class="row">
        <h2 id="title">${title}</h2>
        ${iconButton("close", msg("Close"), () => this.dialog?.close())}
      </div>
      ${content}
    </dialog>`;
  }

  #rename(library: Library): void {
    this.sheet = { title: msg("Rename the notebook"), content: renderRename(library) };
  }

  #list(library: Library): Promise<void> {
    return showSavedWork(this.renderRoot, { library, workspace: library.workspace });
  }

  async #share(library: Library): Promise<void> {
    const title = msg("Share a link");
    const show = (share: Share): void => {
      const copy = (): void => {
        this.renderRoot.querySelector("input")?.select();
        show({ ...share, isCopied: copyText(share.link) });
      };
      this.sheet = { title, content: renderShare(share, copy) };
    };
    try {
      const { outgoing } = library;
      show({ link: await shareLink(outgoing), missing: outgoing.missing ?? [] });
    } catch (error) {
      this.sheet = { title, content: html`<p class="warning" role="alert">${translateFailure(messageOf(error))}</p>` };
    }
  }
}

function renderNews(library: Library): TemplateResult | typeof nothing {
  const { news } = library;
  if (!news) return nothing;
  return html`<div class="strip news" role="alert">
    ${describeNews(library, news)} ${iconButton("close", msg("Dismiss"), () => library.dismiss())}
  </div>`;
}

function describeNews(library: Library, news: News): TemplateResult {
  const undo = async (entry: Entry): Promise<void> => {
    await library.restore(entry);
    if (!library.news) library.switchTo(entry.key);
  };
  switch (news.kind) {
    case "refused":
      return html`<span>${translateFailure(news.cause)}</span>`;
    case "filesLeft":
      return html`<span>
        ${msg(str`Attached files are not in the download: ${listOf(news.names)}. Download them under Files.`)}
      </span>`;
    case "deleted":
      return html`<span>${msg(str`${news.entry.name} was deleted.`)}</span>
        <button class="outlined" @click=${() => undo(news.entry)}>${msg("Restore")}</button>`;
  }
}
