export { chooseTheme, chosenTheme, restoreTheme, type Theme } from "./chosen-theme.ts";
export { controls } from "./controls.ts";
export { icon, iconButton, menuButton } from "./icons.ts";
export { renderStopped } from "./stopped.ts";
export { theme } from "./theme.ts";
export { steadyLabel, toggledLabel } from "./steady-label.ts";
