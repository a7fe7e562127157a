import { msg } from "@lit/localize";
import { html, nothing, type TemplateResult } from "lit";
import type { Cell } from "../../notebook/index.ts";
import type { Session } from "../state/index.ts";
import { icon, iconButton } from "../styles/index.ts";

/** What a cell asks of the notebook around it: everything that moves the focus to another cell. */
export interface Navigation {
  add(type: Cell["type"], afterId?: string): void;
  remove(id: string): void;
  move(id: string, by: number): void;
  /** Goes to the next cell, and makes one if there is none. */
  advance(id: string): void;
  /** Goes to the neighbouring cell without editing it. */
  step(id: string, by: number): void;
  reveal(id: string, position: { readonly line: number; readonly column: number }): void;
}

const TYPES = ["typescript", "sql", "markdown"] as const;

export function typeName(type: Cell["type"]): string {
  return { typescript: "TypeScript", sql: "SQL", markdown: "Markdown", foreign: msg("Other") }[type];
}

export function renderCellTools({ id, type }: Cell, session: Session, navigation: Navigation): TemplateResult {
  const choose = ({ target }: Event): void => {
    const chosen = TYPES.find((candidate) => target instanceof HTMLSelectElement && candidate === target.value);
    if (chosen) session.setType(id, chosen);
  };
  return html`<div class="tools" role="group" aria-label=${msg("Cell actions")}>
    <select aria-label=${msg("Cell type")} @change=${choose}>
      ${type === "foreign" ? html`<option selected>${typeName(type)}</option>` : nothing}
      ${TYPES.map((option) => html`<option value=${option} .selected=${option === type}>${typeName(option)}</option>`)}
    </select>
    ${iconButton("add", msg("Add a cell below"), () => navigation.add(type === "sql" ? type : "typescript", id))}
    ${iconButton("up", msg("Move cell up"), () => navigation.move(id, -1))}
    ${iconButton("down", msg("Move cell down"), () => navigation.move(id, 1))}
    ${iconButton("delete", msg("Delete cell"), () => navigation.remove(id))}
  </div>`;
}

export function renderAddButtons(navigation: Navigation, afterId: string | undefined): TemplateResult {
  const labels = { typescript: msg("Add code"), sql: msg("Add SQL"), markdown: msg("Add text") };
  return html`${TYPES.map(
    (type) => html`<button @click=${() => navigation.add(type, afterId)}>${icon("add")}${labels[type]}</button>`,
  )}`;
}
