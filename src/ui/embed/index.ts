export { appAddress, setAppBeside } from "./app-address.ts";
export type { Block } from "./blocks.ts";
export { guestStyles, renderGuest, settleAsGuest } from "./guest.ts";
export { Nearness } from "./nearness.ts";
export { previewStyles, renderPreview } from "./preview.ts";
export { watchFences, type FenceSettings } from "./watch-fences.ts";
