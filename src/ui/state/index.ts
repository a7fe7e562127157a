export { indexOfCell, isCode, withoutOutputs } from "./edits.ts";
export type { KernelState, StartKernel } from "./kernel-connection.ts";
export { messageOf } from "./message-of.ts";
export { Observable } from "./observable.ts";
export type { CellStatus, Run } from "./run-queue.ts";
export { offersUndo, Session, type Notice } from "./session.ts";
export type { LiveTable } from "./live-table.ts";
