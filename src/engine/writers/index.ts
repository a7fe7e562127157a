export type { WriteRequest } from "./request.ts";
export { writeFiles } from "./write.ts";
