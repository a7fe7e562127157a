import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import type { Notebook } from "../../notebook/index.ts";
import { currentLocale, LocalizedElement, translateFailure } from "../locale/index.ts";
import { formatBytes } from "../outputs/index.ts";
import { messageOf } from "../state/index.ts";
import { excerptOf, fromStored, Shelf, siteOfPage } from "../storage/index.ts";
import type { FileVersion, NotebookVersion, Reason, StoredNotebook } from "../storage/index.ts";
import { controls, iconButton } from "../styles/index.ts";
import type { Workspace } from "../workspace/index.ts";
import { listOf } from "./list-of.ts";
import { libraryStyles } from "./library-styles.ts";
import { DAYS_DELETED, OwnNotebooks, type Entry } from "./own-notebooks.ts";
import { listSavedWork, listWorkElsewhere, restoreInto, savedAt, type SavedWork } from "./saved-work.ts";
import type { SavedWorkHost } from "./show-saved-work.ts";

/** The All notebooks dialog: every copy in this browser, with its earlier versions. It removes itself when closed. */
@customElement("kindling-saved-work")
export class SavedWorkView extends LocalizedElement {
  static override styles = [
    controls,
    libraryStyles,
    css`
      dialog {
        width: min(680px, 100vw - 24px);
      }

      li {
        list-style: none;
      }

      section > ul > li {
        padding: 4px 0 8px;
        border-top: 1px solid var(--border);
      }

      .row {
        flex-wrap: wrap;
        gap: 0 8px;
      }

      .row > :first-child {
        flex: 1 1 12em;
      }

      @media (width < 480px) {
        .row > .name {
          flex-basis: 100%;
        }

        time {
          flex: 1;
        }
      }

      .name button {
        margin-inline-start: -9px;
        text-align: start;
      }

      .heading .name {
        font-weight: 600;
      }

      small {
        font-size: 0.9em;
        font-weight: 400;
        overflow-wrap: anywhere;
      }

      summary {
        padding: 4px 0;
        cursor: pointer;
      }

      .versions li {
        margin: 4px 0 8px 4px;
        padding-inline-start: 12px;
        border-inline-start: 2px solid var(--border);
      }

      .preview {
        border-radius: 6px;
        background: var(--surface);
      }

      .preview summary {
        display: block;
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: pre;
      }

      .preview :is(summary, pre) {
        margin: 0;
        padding: 6px 10px;
        font: 0.86em / 1.5 var(--mono);
      }

      .preview pre {
        max-height: 20em;
        overflow: auto;
        border-top: 1px solid var(--border);
        white-space: pre-wrap;
        overflow-wrap: anywhere;
      }
    `,
  ];

  @property({ attribute: false }) host: SavedWorkHost = {};
  @state() private list?: readonly SavedWork[];
  @state() private elsewhere?: readonly SavedWork[];
  @state() private failure?: string;
  @query("dialog") private dialog?: HTMLDialogElement;

  readonly #shelf = new Shelf(siteOfPage());

  override connectedCallback(): void {
    super.connectedCallback();
    void this.#act(() => this.host.workspace?.save());
  }

  protected override updated(): void {
    if (this.dialog?.open === false) this.dialog.showModal();
  }

  protected override render(): unknown {
    const { list, failure } = this;
    if (!list) return nothing;
    const { library } = this.host;
    const kept = list.filter(({ entry }) => !entry?.deletedAt);
    const published = kept.filter((work) => !work.entry && this.#opens(work));
    const own = kept.filter((work) => work.entry && library);
    const others = kept.filter((work) => !published.includes(work) && !own.includes(work));
    const deleted = library ? list.flatMap(({ entry }) => (entry?.deletedAt ? entry : [])) : [];
    const section = (title: string, some: readonly SavedWork[]): unknown =>
      renderSection(
        title,
        some.length,
        repeat(some, ({ id }) => id, this.#renderWork),
      );
    return html`<dialog aria-labelledby="title" @close=${() => this.remove()}>
      <div class="row">
        <h2 id="title">${msg("All notebooks")}</h2>
        ${iconButton("close", msg("Close"), () => this.dialog?.close())}
      </div>
      <p class="muted">
        ${kept.length > 0 ? msg("These are saved in this browser only.") : msg("Notebooks that you edit, make or open appear here.")}
      </p>
      ${failure === undefined ? nothing : html`<p class="warning" role="alert">${translateFailure(failure)}</p>`}
      ${section(msg("Your copies of published notebooks"), published)} ${section(msg("Your notebooks"), own)}
      ${section(msg("Other saved work"), others)}
      ${renderSection(msg(str`Deleted in the last ${DAYS_DELETED} days`), deleted.length, deleted.map(this.#renderDeleted))}
      ${this.#renderElsewhere()}
    </dialog>`;
  }

  #renderElsewhere(): TemplateResult {
    const { elsewhere } = this;
    const look = (): Promise<void> => this.#act(async () => (this.elsewhere = await listWorkElsewhere(this.#shelf)));
    if (!elsewhere)
      return html`<p><button class="outlined" @click=${look}>${msg("Look in other folders")}</button></p>`;
    if (elsewhere.length === 0)
      return html`<p class="muted" role="status">${msg("Nothing is saved in other folders.")}</p>`;
    return renderSection(msg("In other folders"), elsewhere.length, elsewhere.map(this.#renderWork));
  }

  readonly #renderWork = (work: SavedWork): TemplateResult => {
    const { name, detail, stored, files, versions, fileVersions } = work;
    const isOpen = this.#isOpen(work);
    const isFixed = (isOpen && !work.entry) || work.site !== undefined;
    const count = versions.length + fileVersions.length;
    const opener = html`<button aria-current=${isOpen} @click=${() => this.#inWorkspace(work, () => undefined)}>
      ${name}
    </button>`;
    const names = files.map(({ path }) => path);
    return html`<li>
      <div class="row heading">
        <span class="name">${this.#opens(work) ? opener : name} <small class="muted">${detail}</small></span>
        ${renderTime(savedAt(work))} ${this.#opens(work) ? nothing : renderRestore(() => this.#restoreStray(work))}
        ${isFixed ? nothing : iconButton("delete", msg(str`Delete ${name}`), () => this.#delete(work))}
      </div>
      ${stored && renderPreview(stored)}
      ${names.length > 0 ? html`<p class="muted">${msg(str`Attached: ${listOf(names)}`)}</p>` : nothing}
      <details class="versions" ?hidden=${count === 0} ?open=${isOpen}>
        <summary>${msg(str`Earlier versions: ${count}`)}</summary>
        <ul>
          ${versions.map((version) => this.#renderVersion(work, version))}
          ${fileVersions.map((version) => this.#renderFileVersion(work, version))}
        </ul>
      </details>
    </li>`;
  };

  #renderVersion(work: SavedWork, version: NotebookVersion): TemplateResult {
    const restore = (): unknown => this.#inWorkspace(work, ({ keeper }) => keeper.restore(version));
    const erase = (): Promise<void> => this.#shelf.eraseVersion(version);
    return html`<li>
      ${this.#renderVersionRow(work, describe(version.reason), version.savedAt, restore, erase)}
      ${renderPreview(version, work.stored)}
    </li>`;
  }

  #renderFileVersion(work: SavedWork, version: FileVersion): TemplateResult {
    const { path, blob, reason, replacedAt } = version;
    const erase = (): Promise<void> => this.#shelf.eraseFileVersion(version);
    const restore = (): unknown =>
      this.#inWorkspace(work, async ({ id, fileKeeper }) => {
        await fileKeeper.files.attach(new Map([[path, blob]]));
        if (id === work.id && fileKeeper.isStored(path)) await erase();
      });
    const label = html`${path} (${formatBytes(blob.size)}) <small class="muted">${describe(reason)}</small>`;
    return html`<li>${this.#renderVersionRow(work, label, replacedAt, restore, erase)}</li>`;
  }

  #renderVersionRow(
    { site }: SavedWork,
    label: unknown,
    time: number,
    restore: () => unknown,
    erase: () => unknown,
  ): TemplateResult {
    const ask = (): unknown => confirm(msg("Delete this version for good?")) && this.#act(erase);
    return html`<div class="row">
      <span class="name">${label}</span>${renderTime(time)}${renderRestore(restore)}
      ${site === undefined ? iconButton("delete", msg("Delete this version"), ask) : nothing}
    </div>`;
  }

  readonly #renderDeleted = (entry: Entry): TemplateResult => {
    const { library } = this.host;
    const erase = (): unknown => confirm(forGood(entry.name)) && this.#act(() => library?.erase(entry));
    return html`<li class="row">
      <span class="name">${entry.name}</span>
      ${renderRestore(() => this.#act(() => library?.restore(entry)))}
      ${iconButton("delete", msg(str`Delete ${entry.name} for good`), erase)}
    </li>`;
  };

  /** Whether this page can show the notebook under its own id. */
  #opens(work: SavedWork): boolean {
    return this.#isOpen(work) || (this.host.library?.canOpen(work) ?? false);
  }

  #isOpen({ id, site }: SavedWork): boolean {
    return site === undefined && id === this.host.workspace?.id;
  }

  /** The app opens the notebook first, or a copy of it. An embed has only its own to put things in. */
  async #inWorkspace(work: SavedWork, change: (workspace: Workspace) => unknown): Promise<void> {
    const { library, workspace } = this.host;
    this.dialog?.close();
    if (library) await library.openSaved(work, change);
    else if (workspace) await change(workspace);
  }

  #restoreStray(work: SavedWork): Promise<void> {
    return this.#inWorkspace(work, (workspace) => this.host.library ?? restoreInto(workspace, work));
  }

  #delete({ id, name, entry }: SavedWork): void {
    const { library } = this.host;
    if (entry && library) void this.#act(() => library.delete(entry));
    else if (confirm(forGood(name))) void this.#act(() => this.#shelf.erase(id));
  }

  /** Makes a change, and lists the notebooks again. */
  async #act(change: () => unknown): Promise<void> {
    this.failure = await Promise.resolve()
      .then(change)
      .then(() => undefined, messageOf);
    const entries = await (this.host.library ?? new OwnNotebooks(this.#shelf)).list();
    this.list = await listSavedWork(this.#shelf, entries);
  }
}

function renderSection(title: string, count: number, items: unknown): TemplateResult {
  return html`<section ?hidden=${count === 0}>
    <h3>${title}</h3>
    <ul>
      ${items}
    </ul>
  </section>`;
}

function renderRestore(restore: () => unknown): TemplateResult {
  return html`<button class="outlined" @click=${restore}>${msg("Restore")}</button>`;
}

function renderTime(time: number): TemplateResult | typeof nothing {
  if (time === 0) return nothing;
  const date = new Date(time);
  const text = date.toLocaleString(currentLocale(), { dateStyle: "medium", timeStyle: "short" });
  return html`<time class="muted" datetime=${date.toISOString()}>${text}</time>`;
}

/** The lines that set a copy apart, which unfold to all of its text. A version is held against the current copy. */
function renderPreview(stored: StoredNotebook, current?: StoredNotebook): TemplateResult | typeof nothing {
  const notebook = parsed(stored);
  if (!notebook) return nothing;
  const excerpt = (current ? undefined : stored.excerpt) ?? excerptOf(notebook, current && parsed(current));
  if (excerpt === "") return nothing;
  const text = notebook.cells.map(({ source }) => source).join("\n\n");
  return html`<details class="preview">
    <summary title=${msg("Show the whole notebook")} .textContent=${excerpt}></summary>
    <pre tabindex="0" .textContent=${text}></pre>
  </details>`;
}

/** One damaged copy must not hide the others. */
function parsed(stored: StoredNotebook): Notebook | undefined {
  try {
    return fromStored(stored);
  } catch {
    return undefined;
  }
}

function describe(reason: Reason): string {
  switch (reason) {
    case "reset":
      return msg("Before a reset");
    case "replaced":
      return msg("Before it was replaced");
    case "otherTab":
      return msg("Before another tab saved over it");
    case "unsaved":
      return msg("Left unsaved in one of two tabs");
  }
}

function forGood(name: string): string {
  return msg(str`Delete ${name}, its files and its earlier versions for good?`);
}
