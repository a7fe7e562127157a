import { msg } from "@lit/localize";
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Cell } from "../../notebook/index.ts";
import { COMMANDS, typeName, type Command, type Navigation } from "../commands/index.ts";
import { icon, iconButton, menuButton } from "../styles/index.ts";

/** What a cell tells the notebook around it, which holds the selection. */
export interface CellCommands {
  focused(id: string, part: "frame" | "text" | "control"): void;
  /** A pointer went down on the cell, away from its controls. */
  pressed(id: string, extending: boolean): void;
  onKey(event: KeyboardEvent, place: "frame" | "inside"): void;
  /** Acts on the selection if the cell is in it, and otherwise on the cell. */
  perform(command: Command, id: string): void;
  openCellMenu(button: HTMLElement, id: string): void;
}

const TYPES = ["typescript", "sql", "markdown"] as const;

export function renderCellTools({ id, type }: Cell, commands: CellCommands): TemplateResult {
  const choose = ({ target }: Event): void => {
    const chosen = TYPES.find((candidate) => target instanceof HTMLSelectElement && candidate === target.value);
    if (chosen) commands.perform(COMMANDS[chosen], id);
  };
  const option = (value: Cell["type"]): TemplateResult =>
    html`<option value=${value} .selected=${live(value === type)}>${typeName(value)}</option>`;
  const button = (name: Parameters<typeof icon>[0], command: Command): TemplateResult =>
    iconButton(name, command.label(), () => commands.perform(command, id));
  return html`<div class="tools" role="group" aria-label=${msg("Cell actions")}>
    <select aria-label=${msg("Cell type")} @change=${choose}>
      ${type === "foreign" ? option(type) : nothing} ${TYPES.map(option)}
    </select>
    ${button("add", COMMANDS.addBelow)} ${button("up", COMMANDS.moveUp)} ${button("down", COMMANDS.moveDown)}
    ${button("delete", COMMANDS.remove)}
    ${menuButton(msg("More cell actions"), (anchor) => commands.openCellMenu(anchor, id))}
  </div>`;
}

export function renderAddButtons(navigation: Navigation, afterId: string | undefined): TemplateResult {
  const labels = { typescript: msg("Add code"), sql: msg("Add SQL"), markdown: msg("Add text") };
  return html`${TYPES.map(
    (type) => html`<button @click=${() => navigation.add(type, afterId)}>${icon("add")}${labels[type]}</button>`,
  )}`;
}
