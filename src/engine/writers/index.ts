export { writeFiles } from "./write.ts";
