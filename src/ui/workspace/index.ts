export { holdsWork, openStoredCopy, openWorkspace, type Workspace } from "./workspace.ts";
export { kernelStarter } from "./start-kernel.ts";
