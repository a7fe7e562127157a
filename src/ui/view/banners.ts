import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { downloadNotebook, listOf } from "../library/index.ts";
import type { Trouble } from "../storage/index.ts";
import type { Workspace } from "../workspace/index.ts";

type Choice = readonly [label: string, act: () => unknown];
type Banner = TemplateResult | typeof nothing;

/** What waits for the reader's word: leave to fetch, work that is not saved, a published notebook that has changed. */
export function renderBanners(workspace: Workspace): TemplateResult {
  return html`${renderConsent(workspace)}${renderTrouble(workspace)}${renderOutdated(workspace)}${renderStaleOutputs(workspace)}${renderStandIn(workspace)}`;
}

/** A line below the cells, with the ways back to the published notebook and to earlier versions. */
export function renderCopyNote({ keeper, fileKeeper, hasVersions }: Workspace, showVersions: () => void): Banner {
  const isSaved = keeper.isEdited && !keeper.isOutdated && !keeper.trouble && !fileKeeper.trouble;
  if (!isSaved && !hasVersions) return nothing;
  const reset = html`${msg("Your edits are saved in this browser.")}
    <button @click=${() => keeper.reset()}>${msg("Reset to the published notebook")}</button>`;
  return html`<p class="copy-note">
    ${isSaved ? reset : nothing}
    ${hasVersions ? html`<button @click=${showVersions}>${msg("Earlier versions")}</button>` : nothing}
  </p>`;
}

export function renderConsent({ consents }: Pick<Workspace, "consents">): Banner {
  const url = consents.asked;
  if (!url) return nothing;
  const allow = ({ detail: clicks }: MouseEvent): void => {
    // The second half of a double click would allow the next address unread.
    if (clicks <= 1) consents.allow(url);
  };
  return html`<div class="banner consent" role="alert">
    <p>
      <strong>${msg(str`A cell asks to read a file from ${url.host}.`)}</strong>
      ${msg("That site will see this address. No cookies are sent.")}
      <code class="scrolls" tabindex="0">${url.href}</code>
    </p>
    <button class="outlined" @click=${allow}>${msg("Allow")}</button>
    <button class="outlined" @click=${() => consents.refuseAll()}>${msg("Don't allow")}</button>
  </div>`;
}

function renderTrouble({ session, keeper, fileKeeper }: Workspace): Banner {
  const download: Choice = [
    msg("Download the notebook"),
    () => downloadNotebook(session.notebook, session.notebook.title ?? "", "ipynb"),
  ];
  const kept = msg("The one that you do not choose stays under All notebooks.");
  if (keeper.trouble?.kind === "conflict") {
    const state = keeper.isPending ? msg("The version here is not saved.") : msg("The version here is older.");
    return banner(msg("This notebook was changed in another tab."), `${state} ${kept}`, [
      [msg("Keep this version"), () => keeper.save(true)],
      [msg("Load the other version"), () => keeper.loadStored()],
      download,
    ]);
  }
  if (fileKeeper.trouble?.kind === "conflict") {
    return banner(
      msg("A file of the same name was changed in another tab."),
      `${listOf(fileKeeper.clashes)}. ${kept}`,
      [
        [msg("Keep these files"), () => fileKeeper.retry(true)],
        [msg("Load the other files"), () => fileKeeper.load()],
      ],
    );
  }
  const trouble = keeper.trouble ?? fileKeeper.trouble;
  if (!trouble) return nothing;
  return banner(
    keeper.trouble ? msg("This notebook is not being saved.") : msg("Some files are not saved."),
    `${describe(trouble)} ${msg("Everything works until this tab closes. Files can be downloaded from the Files panel.")}`,
    [download, [msg("Try again"), () => Promise.all([keeper.save(), fileKeeper.retry(false)])]],
  );
}

function describe(trouble: Trouble): string {
  return trouble.kind === "failed"
    ? msg(str`The browser's storage cannot be used (${trouble.cause.replace(/\.$/, "")}).`)
    : msg("The browser's storage is full.");
}

function renderOutdated({ keeper }: Workspace): Banner {
  if (!keeper.isOutdated) return nothing;
  const detail = msg("This is your edited copy of the earlier one. After Reset, it stays under All notebooks.");
  return banner(msg("The published notebook has changed."), detail, [
    [msg("Reset"), () => keeper.reset()],
    [msg("Keep my copy"), () => keeper.keepCopy()],
  ]);
}

function renderStaleOutputs({ keeper, session }: Workspace): Banner {
  if (keeper.isOutdated || !keeper.hasStaleOutputs) return nothing;
  return banner(msg("The published data has changed."), msg("The outputs here may be out of date."), [
    [msg("Run the cells again"), () => session.runAll()],
    [msg("Keep these outputs"), () => keeper.keepOutputs()],
  ]);
}

function renderStandIn({ keeper }: Workspace): Banner {
  if (!keeper.isStandIn) return nothing;
  return banner(msg("The published notebook could not be read."), msg("This is the copy saved in this browser."), []);
}

function banner(headline: string, detail: string, choices: readonly Choice[]): TemplateResult {
  return html`<div class="banner" role="alert">
    <p><strong>${headline}</strong> ${detail}</p>
    ${choices.map(([label, act]) => html`<button class="outlined" @click=${act}>${label}</button>`)}
  </div>`;
}

export const bannerStyles = css`
  .banner {
    display: flex;
    flex-wrap: wrap;
    gap: 6px 8px;
    align-items: center;
    padding: 10px max(12px, (100% - var(--width)) / 2);
    border-bottom: 1px solid var(--border);
    background: color-mix(in srgb, var(--caution) 9%, var(--background));
    font-size: 0.875em;
  }

  .banner.consent {
    background: var(--surface);
  }

  .banner p {
    flex: 1 1 22em;
    min-width: 0;
    margin: 0;
    overflow-wrap: anywhere;
  }

  .banner code {
    display: block;
    max-height: 5em;
    font-size: 0.9em;
  }

  .copy-note {
    margin: 20px 0 0 calc(var(--gutter) + 8px);
    color: var(--muted);
    font-size: 0.78em;
  }

  .copy-note button {
    padding: 0 2px;
    text-decoration: underline;
  }
`;
