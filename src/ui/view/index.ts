export { findAnchor, scrollToAnchor, type Anchor } from "./anchors.ts";
export { NotebookView } from "./notebook-view.ts";
export { bannerStyles, renderConsent } from "./banners.ts";
export { noticeStyles, renderKernelFailure, renderNotice } from "./notices.ts";
