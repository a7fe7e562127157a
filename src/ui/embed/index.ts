export { appAddress, setAppBeside } from "./app-address.ts";
export { type Block, findBlocks } from "./blocks.ts";
export { leadToApp, loadSiteAround, siteAround } from "./built-site.ts";
export { guestStyles, renderGuest, settleAsGuest } from "./guest.ts";
export { Nearness, observeNearness } from "./nearness.ts";
export { previewStyles, renderPreview } from "./preview.ts";
