import { html, type TemplateResult } from "lit";

/** One of a button's two labels, as wide as the wider. Needs the `controls` styles. */
export function toggledLabel(isOn: boolean, on: string, off: string): TemplateResult {
  return html`<span data-other-label=${isOn ? off : on}>${isOn ? on : off}</span>`;
}
