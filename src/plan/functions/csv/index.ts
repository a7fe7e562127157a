export { csvFunctions } from "./rows.ts";
export { csvWriter } from "./write.ts";
