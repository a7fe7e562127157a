export { datetimeFormatter } from "./format.ts";
export { datetimeParser, MAX_YEAR } from "./parse.ts";
export { formatSql } from "./format-sql.ts";
export { parseSql } from "./parse-sql.ts";
