import "./cell-groups.ts";

export { renderAddButtons, type CellCommands } from "./cell-tools.ts";
export { CellView, loadRunDetails, type CellContext } from "./cell-view.ts";
export { sharedDefinitions } from "./shared-definitions.ts";
