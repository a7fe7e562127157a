export const PAGE_FILE = "index.html";
export const RELEASE_FILE = "kindling-release.json";
export const SERVICE_WORKER_FILE = "service-worker.js";
export const NOTICES_FILE = "THIRD-PARTY-NOTICES.txt";
export const MANIFEST_FILE = "manifest.webmanifest";
/** What offline use adds to a site. */
export const OFFLINE_FILES = [RELEASE_FILE, SERVICE_WORKER_FILE, MANIFEST_FILE];
/** The name of the `<meta>` that tells a page's release. */
export const RELEASE_META = "kindling-release";
