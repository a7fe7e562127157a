export { chooseTheme, chosenTheme, restoreTheme, type Theme } from "./chosen-theme.ts";
export { controls } from "./controls.ts";
export { icon, iconButton, menuButton } from "./icons.ts";
export { theme } from "./theme.ts";
export { toggledLabel } from "./toggled-label.ts";
