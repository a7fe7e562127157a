export type { Caret, Command, Navigation, Page, PanelTab, Target } from "./command.ts";
export { keyReader, spellKey } from "./keys.ts";
export { CELL_MENU, helpSections, notebookMenu, type Groups } from "./layout.ts";
export { COMMANDS, typeName } from "./table.ts";
