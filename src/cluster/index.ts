export type * from "./host.ts";
export type * from "./job-report.ts";
