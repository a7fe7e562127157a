export { csvFunctions } from "./rows.ts";
export { csvWriter } from "./write.ts";
export { csvTypeGuesser, csvValueReader } from "./convert.ts";
export { dialectOf } from "./dialect.ts";
export { csvSplitter } from "./split.ts";
