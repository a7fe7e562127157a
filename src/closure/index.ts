export { withoutGeneratedNames } from "../compiler/index.ts";
export type * from "./contracts.ts";
export { Interrupted, StopGuard, unlessStopped } from "./driver/stop-guard.ts";
export { Submissions } from "./driver/submissions.ts";
export { createLoader } from "./executor/loader.ts";
export type * from "./records.ts";
export { Refusal, type Problem, type Step } from "./refusal.ts";
export { assertShipped, codeNeeded, submissionName } from "./shipping.ts";
export { BroadcastHandle, driverOnly, isUdf, markUdf } from "./spark-objects.ts";
