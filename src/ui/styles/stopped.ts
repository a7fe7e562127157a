import { msg } from "@lit/localize";
import { html, type TemplateResult } from "lit";

/** Stands where the answer to a request would be, had the reader not stopped it. */
export function renderStopped(retry: () => void): TemplateResult {
  return html`<p class="stopped">
    <span role="status">${msg("Stopped")}</span><button class="outlined" @click=${retry}>${msg("Try again")}</button>
  </p>`;
}
