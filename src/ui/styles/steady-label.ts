import { html, type TemplateResult } from "lit";

/** A button's label, as wide as the widest that it can have. Needs the `controls` styles. */
export function steadyLabel(label: string, labels: readonly string[]): TemplateResult {
  return html`<span data-labels=${labels.join("\n")}>${label}</span>`;
}

export function toggledLabel(isOn: boolean, on: string, off: string): TemplateResult {
  return steadyLabel(isOn ? on : off, [on, off]);
}
