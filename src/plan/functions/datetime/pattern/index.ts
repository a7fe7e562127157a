export { datetimeFormatter } from "./format.ts";
export { datetimeParser, MAX_YEAR } from "./parse.ts";
