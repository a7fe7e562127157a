export { controls } from "./controls.ts";
export { icon, iconButton } from "./icons.ts";
export { theme } from "./theme.ts";
