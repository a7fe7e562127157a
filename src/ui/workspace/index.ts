export { openWorkspace, type Workspace } from "./workspace.ts";
export { watchWorkspace } from "./watch.ts";
