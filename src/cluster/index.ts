export { Cluster } from "./cluster.ts";
export { UdfError } from "./errors.ts";
export { Executor } from "./executor/executor.ts";
export type * from "./host.ts";
export type * from "./job-report.ts";
