export { openStoredCopy, openWorkspace, type Workspace } from "./workspace.ts";
export { watchWorkspace } from "./watch.ts";
export { kernelStarter } from "./start-kernel.ts";
