import { msg } from "@lit/localize";
import type { Command } from "./command.ts";
import { COMMANDS as C } from "./table.ts";

export type Groups = readonly (readonly Command[])[];

export const CELL_MENU: Groups = [
  [C.runAbove, C.runBelow],
  [C.addAbove, C.cut, C.copy, C.paste],
  [C.split, C.merge],
  [C.clear, C.raises],
];

/** A page that embeds a notebook chooses the theme, and prints itself. The app lists saved work in another menu. */
export function notebookMenu(app: boolean): Groups {
  const shared = [
    [C.undo, C.redo],
    [C.restart, C.restartAndRun, C.clearAll],
    [C.outline, C.variables, C.tables],
  ];
  return app
    ? [...shared, [C.systemTheme, C.lightTheme, C.darkTheme], [C.print, C.help]]
    : [...shared, [C.savedWork, C.help]];
}

export function helpSections(): readonly (readonly [title: string, commands: readonly Command[]])[] {
  const withKeys = Object.values<Command>(C).filter(({ keys }) => keys);
  return [
    [msg("Anywhere in a cell"), withKeys.filter(({ whileTyping }) => whileTyping)],
    [msg("On a selected cell, after Esc"), withKeys.filter(({ whileTyping }) => !whileTyping)],
  ];
}
