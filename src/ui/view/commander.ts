import type { ReactiveControllerHost } from "lit";
import type { CellCommands, CellView } from "../cell/index.ts";
import { CELL_MENU, COMMANDS, keyReader, spellKey } from "../commands/index.ts";
import type { Command, Groups, Navigation, Page, Target } from "../commands/index.ts";
import { indexOfCell, locate, type Selection, type Session } from "../state/index.ts";
import type { MenuItem } from "../menu-item.ts";
import { createNavigation } from "./navigation.ts";

export interface CommandHost extends ReactiveControllerHost, Page {
  cellViews(): CellView[];
  openMenu(button: HTMLElement, groups: readonly (readonly MenuItem[])[]): void;
}

/** Holds a notebook's selection, and turns keys and clicks into commands on it. */
export class Commander implements CellCommands {
  readonly navigation: Navigation;
  readonly #session: Session;
  readonly #host: CommandHost;
  readonly #read = keyReader();
  #selection?: Selection;

  constructor(session: Session, host: CommandHost) {
    this.#session = session;
    this.#host = host;
    this.navigation = createNavigation(session, {
      views: () => host.cellViews(),
      shown: () => host.updateComplete,
      setSelection: (selection) => this.#select(selection),
    });
  }

  get selection(): Selection | undefined {
    return this.#selection;
  }

  focused(id: string, part: "frame" | "text" | "control"): void {
    // A cell's buttons act on the whole selection, so reaching for one must not end it.
    const keeps = { frame: this.#selection?.headId === id, control: this.#isSelected(id), text: false }[part];
    if (!keeps) this.#select({ headId: id, anchorId: id });
  }

  pressed(id: string, extending: boolean): void {
    const { anchor } = this.#target("pointer");
    if (extending && this.#selection) this.navigation.select(indexOfCell(this.#session.notebook, id), anchor);
    else this.#select({ headId: id, anchorId: id });
  }

  perform(command: Command, id?: string): void {
    if (id !== undefined) this.focused(id, "control");
    this.#run(command, "pointer");
  }

  openCellMenu(button: HTMLElement, id: string): void {
    this.focused(id, "control");
    this.openMenu(button, CELL_MENU);
  }

  openMenu(button: HTMLElement, groups: Groups): void {
    const target = this.#target("pointer");
    const toItem = (command: Command): MenuItem => ({
      label: command.label(),
      hint: command.keys?.map((key) => spellKey(key))[0],
      enabled: command.enabled?.(target),
      checked: command.checked?.(target),
      act: () => this.perform(command),
    });
    this.#host.openMenu(
      button,
      groups.map((group) => group.map(toItem)),
    );
  }

  /** `place` is where the focus is: on a cell as a whole, inside one, or outside them all. */
  onKey(event: KeyboardEvent, place: "frame" | "inside" | "outside"): void {
    if (event.isComposing) return;
    // A press that a cell let pass bubbles on, and must not be read as the second of a pair.
    const read = place === "outside" ? keyReader() : this.#read;
    const command = read(event, place === "frame");
    if (!command || (place === "outside" && command !== COMMANDS.save)) return;
    // An Escape that closed a popup has done its work.
    if (command === COMMANDS.leave && event.defaultPrevented) return;
    event.preventDefault();
    // The page around an embedded notebook may have keys of its own.
    event.stopPropagation();
    this.#run(command, "key");
  }

  #run(command: Command, via: Target["via"]): void {
    const target = this.#target(via);
    if (command.enabled?.(target) ?? true) command.run(target);
  }

  #target(via: Target["via"]): Target {
    const session = this.#session;
    const located = locate(session.notebook, this.#selection);
    const cells = session.notebook.cells.slice(located.span.start, located.span.end);
    return { ...located, cells, session, navigation: this.navigation, page: this.#host, via };
  }

  #isSelected(id: string): boolean {
    return this.#selection !== undefined && this.#target("pointer").cells.some((cell) => cell.id === id);
  }

  #select(selection: Selection): void {
    if (selection.headId === this.#selection?.headId && selection.anchorId === this.#selection.anchorId) return;
    this.#selection = selection;
    this.#host.requestUpdate();
  }
}
