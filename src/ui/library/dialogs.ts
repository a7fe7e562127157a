import { msg, str } from "@lit/localize";
import { html, nothing, type TemplateResult } from "lit";
import type { Library } from "./library.ts";

/** Mail and chat programs may cut a longer link. */
const LONG_LINK = 8000;

export interface Share {
  readonly link: string;
  readonly missing: readonly string[];
  readonly isCopied?: boolean;
}

export function renderShare({ link, missing, isCopied }: Share, copy: () => unknown): TemplateResult {
  const warnings = [
    missing.length > 0 && msg(str`Data files are not in the link. Send these separately: ${missing.join(", ")}.`),
    link.length > LONG_LINK && msg("The link is long, and some programs may cut it off. A download is safer."),
    location.protocol === "file:" && msg("The link names a file on this computer, so it works only here."),
  ].filter((warning) => warning !== false);
  const select = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => currentTarget.select();
  return html`<p>
      ${msg("The link holds the cells as they are now, without outputs or data files. Nothing is uploaded.")}
    </p>
    ${warnings.map((warning) => html`<p class="warning">${warning}</p>`)}
    <div class="row">
      <input readonly autofocus aria-label=${msg("Link")} .value=${link} @focus=${select} />
      <button class="outlined" @click=${copy}>${msg("Copy link")}</button>
    </div>
    <p class="muted" role="status">
      ${isCopied === undefined ? nothing : isCopied ? msg("Copied.") : msg("The link is selected. Copy it from there.")}
    </p>`;
}

export function renderRename(library: Library): TemplateResult {
  const rename = ({ currentTarget: form }: { currentTarget: HTMLFormElement }): void =>
    void library.rename(form.querySelector("input")?.value ?? "");
  const select = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => currentTarget.select();
  return html`<form class="row" method="dialog" @submit=${rename}>
    <input required autofocus pattern=".*\\S.*" aria-label=${msg("Name")} .value=${library.name} @focus=${select} />
    <button class="outlined">${msg("Rename")}</button>
  </form>`;
}
