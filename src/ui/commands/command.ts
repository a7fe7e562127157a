import type { Cell } from "../../notebook/index.ts";
import type { Session, Span } from "../state/index.ts";

export type PanelTab = "files" | "outline" | "variables" | "tables";

export type Caret = "start" | "end" | { readonly line: number; readonly column: number };

/** Everything that moves the focus among the cells. Each waits until the page shows the latest change. */
export interface Navigation {
  /** Focuses a cell as a whole, and selects those from `anchor` to it. */
  select(index: number, anchor?: number): void;
  edit(index: number, caret?: Caret): void;
  /** Adds a cell and edits it. */
  add(type: Cell["type"], afterId?: string): void;
  /** Selects the cell, or its neighbour. */
  step(id: string, by: number): void;
  reveal(id: string, caret: Caret): void;
  /** Selects a text cell, and scrolls one of its headings to the top. */
  showHeading(id: string, heading: number): void;
  /** Shows the Markdown cells among these as text. */
  showText(span: Span): void;
  /** Where the cursor stands in a cell, if it has an editor. */
  cursorIn(index: number): number | undefined;
}

/** What commands ask of the page around the cells. */
export interface Page {
  /** Whether the notebook is the whole page. */
  readonly app: boolean;
  /** Tells a screen reader. */
  say(text: string): void;
  save(): void;
  showHelp(): void;
  showSavedWork(): void;
  showPanel(tab: PanelTab): void;
}

/** What a command acts on. */
export interface Target {
  readonly session: Session;
  readonly navigation: Navigation;
  readonly page: Page;
  /** The selected cells, and where they stand. */
  readonly cells: readonly Cell[];
  readonly span: Span;
  /** The ends of the selection: the cell with the focus, and the one where it began. */
  readonly head: number;
  readonly anchor: number;
  readonly via: "key" | "pointer";
}

export interface Command {
  readonly label: () => string;
  /** Such as `Mod+Shift+-`, where `Mod` is Ctrl or ⌘, or `D D` for two presses. */
  readonly keys?: readonly string[];
  /** Whether its keys also work while typing. The others need a selected cell. */
  readonly whileTyping?: boolean;
  readonly enabled?: (target: Target) => boolean;
  /** Makes it a switch in menus. */
  readonly checked?: (target: Target) => boolean;
  readonly run: (target: Target) => unknown;
}
