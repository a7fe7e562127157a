import { msg, str } from "@lit/localize";
import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { attach, pickedFiles, type AttachedFiles, type FileMap, type Incoming } from "../files/index.ts";
import { LocalizedElement } from "../locale/index.ts";
import { messageOf, watch } from "../state/index.ts";
import { controls, icon } from "../styles/index.ts";
import type { Workspace } from "../workspace/index.ts";
import { downloadPlace } from "./download.ts";
import { renderFileList, type FileActions } from "./file-list.ts";
import { filesStyles } from "./files-styles.ts";

/** The notebook's own files: those that the reader adds, and those that cells write. */
@customElement("kindling-files")
export class FilesTab extends LocalizedElement {
  static override styles = [controls, filesStyles];

  @property({ attribute: false }) workspace?: Workspace;
  @state() private opened?: string;
  @state() private renaming?: string;
  @state() private adding = 0;
  @state() private problems: readonly string[] = [];
  @state() private deleted?: { readonly place: string; readonly files: FileMap };

  constructor() {
    super();
    watch(this, () => this.workspace);
  }

  async add(incoming: Incoming | Promise<Incoming>): Promise<void> {
    this.adding++;
    await this.#attempt(async (files) => {
      const { names, refusals } = await attach(files, await incoming);
      this.opened = names[0] ?? this.opened;
      this.problems = refusals;
    });
    this.adding--;
  }

  protected override render(): TemplateResult | typeof nothing {
    const { workspace, opened, renaming } = this;
    if (!workspace) return nothing;
    const isEmpty = workspace.fileKeeper.files.all.size === 0;
    return html`<div class="pickers">
        ${this.#renderPicker(msg("Add files"), false)} ${this.#renderPicker(msg("Add a folder"), true)}
      </div>
      ${this.problems.map((problem) => html`<p class="failure" role="alert">${problem}</p>`)}
      <div role="status">${this.#renderStatus()}</div>
      ${
        isEmpty
          ? html`<p class="empty">
              ${msg("Drop CSV, Excel, JSON or Parquet files anywhere on the notebook. They stay in this browser.")}
              ${msg("What df.write makes appears here too.")}
            </p>`
          : renderFileList({ workspace, opened, renaming, actions: this.#actions })
      }`;
  }

  #renderPicker(label: string, isFolder: boolean): TemplateResult {
    const onPick = ({ target }: { target: HTMLInputElement }): void => {
      void this.add(pickedFiles(target.files ?? []));
      // Otherwise picking the same name again would not count as a change.
      target.value = "";
    };
    const pick = ({ currentTarget }: { currentTarget: Element }): void =>
      (currentTarget.nextElementSibling as HTMLInputElement).click();
    return html`<button class="outlined" @click=${pick}>${icon(isFolder ? "folder" : "add")}${label}</button>
      <input type="file" hidden multiple ?webkitdirectory=${isFolder} @change=${onPick} />`;
  }

  #renderStatus(): TemplateResult | typeof nothing {
    if (this.adding > 0) return html`<p class="status">${msg("Adding…")}<progress></progress></p>`;
    if (!this.deleted) return nothing;
    const { place, files: removed } = this.deleted;
    const undo = (): Promise<void> =>
      this.#attempt(async (files) => {
        if (files.at(place).length > 0) throw new Error(msg(str`The name ${place} is taken.`));
        await files.put(removed);
      });
    return html`<p class="status">
      <span>${msg(str`Deleted ${place}.`)}</span><button class="outlined" @click=${undo}>${msg("Undo")}</button>
    </p>`;
  }

  readonly #actions: FileActions = {
    open: (place) => (this.opened = place),
    startRenaming: (place) => {
      const previous = this.renaming;
      this.renaming = place;
      if (place === undefined) void this.#focusRow(previous);
      else void this.#focus("form input");
    },
    rename: (place, name) =>
      this.#attempt(async (files) => {
        const renamed = await files.rename(place, name);
        if (this.opened === place) this.opened = renamed;
        this.renaming = undefined;
        await this.#focusRow(renamed);
      }),
    download: (place) => this.#attempt((files) => downloadPlace(files, place)),
    remove: (place) =>
      this.#attempt(async (files) => {
        const removed = new Map(files.at(place));
        await files.remove(place);
        this.deleted = { place, files: removed };
        await this.#focus(".status button");
      }),
  };

  #focusRow(place = ""): Promise<void> {
    return this.#focus(`[data-place="${CSS.escape(place)}"]`);
  }

  async #focus(selector: string): Promise<void> {
    await this.updateComplete;
    const element = this.renderRoot.querySelector<HTMLElement>(selector);
    element?.focus();
    if (element instanceof HTMLInputElement) element.setSelectionRange(0, element.value.search(/(\.\w+)*$/));
  }

  async #attempt(work: (files: AttachedFiles) => Promise<void>): Promise<void> {
    this.problems = [];
    this.deleted = undefined;
    try {
      if (this.workspace) await work(this.workspace.fileKeeper.files);
    } catch (error) {
      this.problems = [messageOf(error)];
    }
  }
}
