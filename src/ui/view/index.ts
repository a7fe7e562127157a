export { NotebookView } from "./notebook-view.ts";
export { bannerStyles, renderConsent } from "./banners.ts";
export { noticeStyles, renderKernelFailure, renderNotice } from "./notices.ts";
