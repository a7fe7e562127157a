export { addressIn, cacheName, INBOX, pathIn } from "./addresses.ts";
export { fetchRelease, fetchSite } from "./fetch-site.ts";
export type { ServiceMessage, ServiceRequest } from "./messages.ts";
export { NOTICES_FILE, OFFLINE_FILES, PAGE_FILE, RELEASE_FILE, RELEASE_META, SERVICE_WORKER_FILE } from "./names.ts";
export { type Directory, DIRECTORY_ID, type Packed, PIECE_ATTRIBUTE } from "./pack.ts";
export type { Release } from "./release.ts";
export { toSingleFile } from "./single-file.ts";
export { withOfflineSupport } from "./site.ts";
