export { Cluster, type ClusterOptions } from "./cluster.ts";
export { UdfError } from "./errors.ts";
export { Executor } from "./executor/executor.ts";
export type * from "./host.ts";
export type { ConsoleLine } from "./job-console.ts";
export type * from "./job-report.ts";
