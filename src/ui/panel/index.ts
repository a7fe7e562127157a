export { SidePanel } from "./side-panel.ts";
