import { serveRelease, type ServiceScope } from "../src/host/service/index.ts";

/** Put before this script when a site is built. */
declare const KINDLING_RELEASE: string;

serveRelease(self as unknown as ServiceScope, KINDLING_RELEASE);
