export * from "./analyzer/index.ts";
export { checkDepth, childrenOf, mapChildren, computed, kept, narrow, project } from "./build.ts";
export * from "./ddl.ts";
export * from "./errors.ts";
export type * from "./evaluation.ts";
export * from "./expr.ts";
export { depthRefusal } from "./extent.ts";
export type { FunctionDefinition, SqlCall } from "./functions/definition.ts";
export { sqlString } from "./functions/helpers.ts";
export { knownNumber } from "./functions/known.ts";
export { mayFail } from "./functions/operator/logic.ts";
export { orderKeySql } from "./functions/operator/ordering.ts";
export { parameterAt } from "./functions/signature.ts";
export { loadBuiltin } from "./functions/load.ts";
export { definitionOf, FUNCTION_NAMES, signaturesOf } from "./functions/table.ts";
export type * from "./plan.ts";
export { planStages, type Stage } from "./stages/stage.ts";
export * from "./type-names.ts";
export * from "./typed.ts";
export * from "./types.ts";
export type * from "./user-function.ts";
export * from "./values/index.ts";
export { contains, replace } from "./walk.ts";
export { datetimeFormatter, datetimeParser } from "./functions/datetime/index.ts";
export * from "./stored.ts";
export {
  type Parameters,
  parseExpression,
  parseStatement,
  parseStatements,
  parseTableName,
} from "./sql/parser/index.ts";
export type { Query } from "./sql/query.ts";
export { resolveQuery } from "./sql/resolver/query.ts";
export type * from "./sql/statement.ts";
export { withoutSubqueries } from "./subqueries/unnest.ts";
export { canonicalText, sourcesOf } from "./canonical.ts";
export { estimateRows, shufflePartitions } from "./stages/partitions.ts";
export { nearest } from "./nearest.ts";
export { castTo, widerType } from "./coercion.ts";
export {
  corruptColumn,
  datetimeReader,
  flag,
  type FormatOptions,
  option,
  readDecimal,
  readWhole,
} from "./functions/formats/index.ts";
export { parseJsonSchema } from "./functions/formats/json-schema.ts";
export {
  type Json,
  JsonObject,
  jsonParser,
  jsonRecordConverter,
  jsonTypeInferrer,
  mergeJsonTypes,
  plainText,
  settleJsonType,
} from "./functions/json/index.ts";
export { csvSplitter, csvTypeGuesser, csvValueReader, dialectOf } from "./functions/csv/index.ts";
export { csvWriter } from "./functions/csv/index.ts";
export { jsonWriter } from "./functions/json/index.ts";
