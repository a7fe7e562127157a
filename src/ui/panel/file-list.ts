import { msg, str } from "@lit/localize";
import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { baseName, isAtOrBelow, topName } from "../files/index.ts";
import { formatBytes } from "../outputs/index.ts";
import { icon, iconButton } from "../styles/index.ts";
import type { Workspace } from "../workspace/index.ts";
import "./file-details.ts";

export interface FileActions {
  open(place: string | undefined): void;
  startRenaming(place: string | undefined): void;
  rename(place: string, name: string): Promise<void>;
  download(place: string): Promise<void>;
  remove(place: string): Promise<void>;
}

interface ListState {
  readonly workspace: Workspace;
  /** The file or folder whose details show. The folders above it are unfolded. */
  readonly opened?: string;
  readonly renaming?: string;
  readonly actions: FileActions;
}

type Contents = readonly (readonly [path: string, blob: Blob])[];

export function renderFileList(state: ListState): TemplateResult {
  return renderFolder("", state.workspace.fileKeeper.files.at(""), state);
}

/** `prefix` is the folder's path with its slash. */
function renderFolder(prefix: string, contents: Contents, state: ListState): TemplateResult {
  const places = new Map<string, Contents[number][]>();
  for (const file of contents) {
    const place = prefix + topName(file[0].slice(prefix.length));
    if (!places.get(place)?.push(file)) places.set(place, [file]);
  }
  const renderItem = ([place, files]: [string, Contents]): TemplateResult => {
    const isFolder = files[0]?.[0] !== place;
    const isOpen = state.opened !== undefined && isAtOrBelow(state.opened, place);
    const details = html`<kindling-file-details
      .session=${state.workspace.session}
      .place=${place}
      .blobs=${files.map(([, blob]) => blob)}
      .isFolder=${isFolder}
    ></kindling-file-details>`;
    return html`<li>
      ${state.renaming === place ? renderRenaming(place, prefix, state) : renderRow(place, prefix, files, state)}
      ${isOpen && isFolder ? renderFolder(`${place}/`, files, state) : nothing}
      ${state.opened === place ? details : nothing}
    </li>`;
  };
  return html`<ul>
    ${repeat(places, ([place]) => place, renderItem)}
  </ul>`;
}

function renderRow(place: string, prefix: string, files: Contents, state: ListState): TemplateResult {
  const { workspace, opened, actions } = state;
  const name = baseName(place);
  const isOpen = opened !== undefined && isAtOrBelow(opened, place);
  const isStored = files.every(([path]) => workspace.fileKeeper.isStored(path));
  const size = formatBytes(files.reduce((sum, [, blob]) => sum + blob.size, 0));
  const toggle = (): void => actions.open(isOpen ? prefix.slice(0, -1) || undefined : place);
  return html`<div class="row">
    <button class="name" title=${place} data-place=${place} aria-expanded=${isOpen} @click=${toggle}>
      ${icon(files[0]?.[0] === place ? "file" : "folder")}<bdi>${name}</bdi>
      <small class=${isStored ? "" : "unsaved"}>${isStored ? size : msg("not saved")}</small>
    </button>
    ${iconButton("edit", msg(str`Rename ${name}`), () => actions.startRenaming(place))}
    ${iconButton("download", msg(str`Download ${name}`), () => void actions.download(place))}
    ${iconButton("delete", msg(str`Delete ${name}`), () => void actions.remove(place))}
  </div>`;
}

function renderRenaming(place: string, prefix: string, { actions }: ListState): TemplateResult {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const name = (event.target as HTMLFormElement).querySelector("input")?.value.trim();
    void actions.rename(place, name ? prefix + name : "");
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    actions.startRenaming(undefined);
  };
  return html`<form class="row" @submit=${submit} @keydown=${onKey}>
    <input aria-label=${msg("New name")} value=${baseName(place)} spellcheck="false" autocapitalize="off" />
    <button class="outlined">${msg("Rename")}</button>
    <button type="button" @click=${() => actions.startRenaming(undefined)}>${msg("Cancel")}</button>
  </form>`;
}
