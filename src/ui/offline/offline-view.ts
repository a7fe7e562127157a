import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { singleFile } from "../../host/browser/index.ts";
import { NOTICES_FILE } from "../../host/offline/index.ts";
import { fileStem, listOf, type Library } from "../library/index.ts";
import { LocalizedElement, translateFailure } from "../locale/index.ts";
import { saveFile } from "../outputs/index.ts";
import { messageOf, watch } from "../state/index.ts";
import { controls } from "../styles/index.ts";
import type { Workspace } from "../workspace/index.ts";
import type { Download } from "./download.ts";
import { offlineCopy, type OfflineState } from "./offline-copy.ts";
import { remoteHostsOf } from "./remote-data.ts";

const ANNOUNCE_MS = 6000;

/** The foot of the app: whether it works offline, the offer of a new release, and the download of a single file. */
@customElement("kindling-offline")
export class OfflineView extends LocalizedElement {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        gap: 4px 12px;
        align-items: center;
        margin: 20px 0 0 var(--gutter);
        color: var(--muted);
        font-size: 0.78em;
      }

      .floating {
        position: fixed;
        z-index: 5;
        inset: auto 12px 12px auto;
        display: flex;
        flex-wrap: wrap;
        gap: 6px 8px;
        align-items: center;
        max-width: min(32em, 100vw - 24px);
        padding: 8px 12px;
        border: 1px solid var(--border);
        border-radius: var(--radius);
        color: var(--text);
        background: var(--background);
        box-shadow: 0 2px 12px rgb(0 0 0 / 0.15);
        font-size: 1.12em;
        overflow-wrap: anywhere;
      }

      a {
        margin-inline-start: auto;
        color: inherit;
      }

      [role="status"] {
        pointer-events: none;
      }

      @media print {
        :host {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) workspace?: Workspace;
  @property({ attribute: false }) library?: Library;
  @state() private isAnnouncing = false;
  @state() private isPutOff = false;
  @state() private isPacking = false;
  @state() private failure?: string;
  @state() private made?: Omit<Download, "file">;

  readonly #copy = offlineCopy();
  #unsubscribe?: () => void;

  constructor() {
    super();
    watch(this, () => this.workspace);
  }

  async download(includesAll = false): Promise<void> {
    const { library, workspace } = this;
    if (!library || !workspace || this.isPacking) return;
    this.isPacking = true;
    this.failure = undefined;
    this.made = undefined;
    try {
      const { packSite } = await import("./download.ts");
      const { file, ...made } = await packSite(library, workspace, includesAll);
      saveFile(`${fileStem(library.name)}.html`, file);
      this.made = made;
    } catch (error) {
      this.failure = messageOf(error);
    } finally {
      this.isPacking = false;
    }
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#unsubscribe = this.#copy.subscribe(() => {
      this.requestUpdate();
      this.isAnnouncing = this.#copy.isNew && this.#copy.state.phase === "ready";
      if (this.isAnnouncing) setTimeout(() => (this.isAnnouncing = false), ANNOUNCE_MS);
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#unsubscribe?.();
  }

  protected override updated(): void {
    const phase = this.workspace?.session.kernel.state.phase;
    if (phase === "ready" || phase === "failed") this.#copy.begin();
  }

  protected override render(): TemplateResult {
    const { isPacking } = this;
    const prompt = this.#renderPrompt();
    return html`<button class="outlined" aria-disabled=${isPacking} @click=${() => this.download()}>
        ${msg("Download for offline use")}
      </button>
      <span role="status" class=${prompt === nothing && (this.isAnnouncing || isPacking) ? "floating" : ""}>
        ${isPacking ? msg("Putting everything in one file…") : describe(this.#copy.state, this.#remoteNote)}
      </span>
      ${prompt}<a href=${NOTICES_FILE} target="_blank">${msg("Licences")}</a>`;
  }

  #renderPrompt(): TemplateResult | typeof nothing {
    if (this.failure !== undefined) {
      return html`<div class="floating" role="alert">
        ${msg(str`The file could not be made. ${translateFailure(this.failure)}`)}
        <button class="outlined" @click=${() => (this.failure = undefined)}>${msg("Dismiss")}</button>
      </div>`;
    }
    if (this.made) return this.#renderMade(this.made);
    if (this.#copy.state.phase !== "outdated") return nothing;
    const update = html`<button class="outlined" @click=${() => this.#update()}>${msg("Reload to update")}</button>`;
    if (this.isPutOff) return update;
    return html`<div class="floating" role="alert">
      ${msg("A new version is available. Your notebooks and files are kept, but cells must run again.")} ${update}
      <button @click=${() => (this.isPutOff = true)}>${msg("Later")}</button>
    </div>`;
  }

  #renderMade({ held, leftOut, hasVersionsLeft }: Omit<Download, "file">): TemplateResult {
    const sentences = [
      msg(str`The file holds the site, and your work and attached files for: ${listOf(held)}.`),
      leftOut.length > 0 && msg(str`It leaves out: ${listOf(leftOut)}.`),
      hasVersionsLeft && msg("Earlier versions stay in this browser."),
      this.#remoteNote,
    ];
    const again = html`<button class="outlined" @click=${() => this.download(true)}>
      ${msg("Download with all notebooks")}
    </button>`;
    return html`<div class="floating" role="alert">
      ${sentences.filter(Boolean).join(" ")} ${leftOut.length > 0 ? again : nothing}
      <button class="outlined" @click=${() => (this.made = undefined)}>${msg("Dismiss")}</button>
    </div>`;
  }

  get #remoteNote(): string | undefined {
    const hosts = this.workspace ? remoteHostsOf(this.workspace) : [];
    if (hosts.length === 0) return undefined;
    return msg(
      str`This notebook needs a network for its data at ${listOf(hosts)}, unless that is attached under Files.`,
    );
  }

  async #update(): Promise<void> {
    await this.workspace?.save();
    await this.#copy.update();
  }
}

function describe(state: OfflineState, remoteNote: string | undefined): string {
  switch (state.phase) {
    case "unsupported":
      return singleFile() ? (remoteNote ?? msg("This file works offline.")) : "";
    case "storing":
      return msg("Storing this site in the browser…");
    case "ready":
      return remoteNote ?? msg("Ready to work offline.");
    case "outdated":
      return "";
    case "failed":
      return msg(str`This site still needs its server. ${translateFailure(state.cause)}`);
  }
}
