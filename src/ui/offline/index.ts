export { OfflineView } from "./offline-view.ts";
