import { msg, str } from "@lit/localize";
import { type Cell, isCode } from "../../notebook/index.ts";
import { asHeading, cleared, withType } from "../state/index.ts";
import { chooseTheme, chosenTheme, type Theme } from "../styles/index.ts";
import * as act from "./cell-actions.ts";
import type { Command, PanelTab, Target } from "./command.ts";

export function typeName(type: Cell["type"]): string {
  return { typescript: "TypeScript", sql: "SQL", markdown: "Markdown", foreign: msg("Other") }[type];
}

/** Every command. The keys, the menus, a cell's buttons and the help sheet all come from here. */
export const COMMANDS = {
  runAndAdvance: typing(() => msg("Run and go to the next cell"), "Shift+Enter", act.runAndAdvance),
  run: typing(() => msg("Run and stay"), "Mod+Enter", runAndStay),
  runAndInsert: typing(() => msg("Run and add a cell below"), "Alt+Enter", act.runAndInsert),
  runAbove: {
    label: () => msg("Run the cells above"),
    enabled: ({ span }) => span.start > 0,
    run: (target) => act.runSpan(target, { start: 0, end: target.span.start }),
  },
  runBelow: {
    label: () => msg("Run this cell and those below"),
    run: (target) => act.runSpan(target, { start: target.span.start, end: act.countOf(target) }),
  },
  interrupt: { label: () => msg("Stop the run"), keys: ["I I"], run: ({ session }) => session.interrupt() },
  restart: { label: () => msg("Restart the kernel"), keys: ["0 0"], run: ({ session }) => session.restart() },
  restartAndRun: { label: () => msg("Restart and run all"), run: restartAndRun },

  edit: { label: () => msg("Edit the cell"), keys: ["Enter"], run: ({ navigation, head }) => navigation.edit(head) },
  leave: typing(() => msg("Select the cell"), "Escape", selectHead),
  up: { label: () => msg("Go to the cell above"), keys: ["ArrowUp", "K"], run: (target) => go(target, -1) },
  down: { label: () => msg("Go to the cell below"), keys: ["ArrowDown", "J"], run: (target) => go(target, 1) },
  extendUp: {
    label: () => msg("Select the cell above too"),
    keys: ["Shift+ArrowUp", "Shift+K"],
    run: (target) => go(target, -1, target.anchor),
  },
  extendDown: {
    label: () => msg("Select the cell below too"),
    keys: ["Shift+ArrowDown", "Shift+J"],
    run: (target) => go(target, 1, target.anchor),
  },
  selectAll: {
    label: () => msg("Select every cell"),
    keys: ["Mod+A"],
    run: (target) => target.navigation.select(act.countOf(target) - 1, 0),
  },

  addAbove: { label: () => msg("Add a cell above"), keys: ["A"], run: (to) => act.insert(to, to.span.start) },
  addBelow: { label: () => msg("Add a cell below"), keys: ["B"], run: (to) => act.insert(to, to.span.end) },
  remove: { label: () => msg("Delete cell"), keys: ["D D"], run: (target) => act.remove(target) },
  cut: { label: () => msg("Cut"), keys: ["X"], run: act.cut },
  copy: { label: () => msg("Copy"), keys: ["C"], run: act.copy },
  paste: {
    label: () => msg("Paste below"),
    keys: ["V"],
    enabled: act.canPaste,
    run: (to) => act.paste(to, to.span.end),
  },
  pasteAbove: {
    label: () => msg("Paste above"),
    keys: ["Shift+V"],
    enabled: act.canPaste,
    run: (target) => act.paste(target, target.span.start),
  },
  moveUp: {
    label: () => msg("Move cell up"),
    keys: ["Mod+Shift+ArrowUp"],
    enabled: ({ span }) => span.start > 0,
    run: (target) => act.move(target, -1),
  },
  moveDown: {
    label: () => msg("Move cell down"),
    keys: ["Mod+Shift+ArrowDown"],
    enabled: (target) => target.span.end < act.countOf(target),
    run: (target) => act.move(target, 1),
  },
  split: {
    ...typing(() => msg("Split at the cursor"), "Mod+Shift+-", act.split),
    enabled: ({ navigation, head }) => navigation.cursorIn(head) !== undefined,
  },
  merge: {
    label: () => msg("Merge with the cell below"),
    keys: ["Shift+M"],
    enabled: (target) => target.span.start + 1 < act.countOf(target),
    run: act.merge,
  },
  undo: {
    label: () => msg("Undo change to cells"),
    keys: ["Z", "Mod+Z"],
    enabled: ({ session }) => session.store.canUndo,
    run: (target) => act.travel(target, "undo"),
  },
  redo: {
    label: () => msg("Redo change to cells"),
    keys: ["Shift+Z", "Mod+Shift+Z"],
    enabled: ({ session }) => session.store.canRedo,
    run: (target) => act.travel(target, "redo"),
  },

  typescript: changeType("typescript", "Y"),
  sql: changeType("sql", "Q"),
  markdown: changeType("markdown", "M"),
  heading1: heading(1),
  heading2: heading(2),
  heading3: heading(3),
  heading4: heading(4),
  heading5: heading(5),
  heading6: heading(6),

  clear: {
    label: () => msg("Clear outputs"),
    enabled: ({ cells }) => cells.some((cell) => cleared(cell) !== cell),
    run: clear,
  },
  clearAll: {
    label: () => msg("Clear all outputs"),
    run: (target) => clear({ ...target, span: { start: 0, end: act.countOf(target) } }),
  },
  raises: {
    label: () => msg("Expect an error"),
    enabled: ({ cells }) => cells.some(isCode),
    checked: expectsError,
    run: toggleRaises,
  },

  save: typing(() => msg("Save now"), "Mod+S", save),
  print: { label: () => msg("Print"), enabled: ({ page }) => page.app, run: () => print() },
  help: { label: () => msg("Keyboard shortcuts"), keys: ["H", "?"], run: ({ page }) => page.showHelp() },
  savedWork: { label: () => msg("All notebooks…"), run: ({ page }) => page.showSavedWork() },
  outline: panel("outline", () => msg("Outline")),
  variables: panel("variables", () => msg("Variables")),
  tables: panel("tables", () => msg("Tables")),
  systemTheme: theme("system", () => msg("System theme")),
  lightTheme: theme("light", () => msg("Light theme")),
  darkTheme: theme("dark", () => msg("Dark theme")),
} satisfies Record<string, Command>;

function typing(label: () => string, key: string, run: Command["run"]): Command {
  return { label, keys: [key], whileTyping: true, run };
}

function changeType(type: Cell["type"], key: string): Command {
  const label = (): string => msg(str`Change to ${typeName(type)}`);
  const done = (): string => msg(str`Changed to ${typeName(type)}.`);
  return { label, keys: [key], run: (target) => act.update(target, (cell) => withType(cell, type), done()) };
}

function heading(level: number): Command {
  const label = (): string => msg(str`Heading ${level}`);
  return { label, keys: [`${level}`], run: (target) => act.update(target, (cell) => asHeading(cell, level), label()) };
}

function panel(tab: PanelTab, label: () => string): Command {
  return { label, run: ({ page }) => page.showPanel(tab) };
}

function theme(name: Theme, label: () => string): Command {
  return { label, checked: () => chosenTheme() === name, run: () => chooseTheme(name) };
}

function runAndStay(target: Target): void {
  const { navigation, span, cells, head, anchor } = target;
  // A Markdown cell's editor is about to go, and the focus must not go with it.
  if (cells.some(({ type }) => type === "markdown")) navigation.select(head, anchor);
  void act.runSpan(target, span);
}

function restartAndRun({ session }: Target): Promise<void> {
  session.restart();
  return session.runAll();
}

function selectHead({ navigation, head }: Target): void {
  navigation.select(head);
}

function go(target: Target, by: number, anchor?: number): void {
  target.navigation.select(Math.max(0, Math.min(target.head + by, act.countOf(target) - 1)), anchor);
}

function clear(target: Target): void {
  act.update(target, cleared, msg("Outputs cleared."));
}

function expectsError({ cells }: Target): boolean {
  return cells.some(({ raises }) => raises);
}

function toggleRaises(target: Target): void {
  const raises = !expectsError(target);
  const done = raises ? msg("An error is expected.") : msg("No error is expected.");
  act.update(target, (cell) => (isCode(cell) ? { ...cell, raises } : cell), done);
}

function save({ page }: Target): void {
  page.save();
}
