export * from "./analyzer/index.ts";
export { checkDepth, childrenOf, mapChildren, computed, isKept, kept, narrow, project } from "./build.ts";
export { canonicalText, sourcesOf } from "./canonical.ts";
export { containsType } from "./cast-rules.ts";
export { castTo, widerType } from "./coercion.ts";
export * from "./ddl.ts";
export * from "./errors.ts";
export type * from "./evaluation.ts";
export * from "./expr.ts";
export { depthRefusal } from "./extent.ts";
export type * from "./file-requests.ts";
export { csvSplitter, csvTypeGuesser, csvValueReader, csvWriter, dialectOf } from "./functions/csv/index.ts";
export { datetimeFormatter, datetimeParser } from "./functions/datetime/index.ts";
export type { FunctionDefinition, SqlCall } from "./functions/definition.ts";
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
export { sqlString } from "./functions/helpers.ts";
export {
  type Json,
  JsonNumber,
  JsonObject,
  jsonParser,
  jsonRecordConverter,
  jsonTypeInferrer,
  jsonWriter,
  mergeJsonTypes,
  plainText,
  settleJsonType,
} from "./functions/json/index.ts";
export { knownNumber } from "./functions/known.ts";
export { loadBuiltin } from "./functions/load.ts";
export { mayFail } from "./functions/operator/logic.ts";
export { orderKeySql } from "./functions/operator/ordering.ts";
export { parameterAt } from "./functions/signature.ts";
export { definitionOf, FUNCTION_NAMES, signaturesOf } from "./functions/table.ts";
export { nearest } from "./nearest.ts";
export type * from "./plan.ts";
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
export { estimateRows, isEvenlySliced, shufflePartitions } from "./stages/partitions.ts";
export { MAX_SMALL_ROWS } from "./stages/small-inputs.ts";
export { planStages, type Stage } from "./stages/stage.ts";
export * from "./stored.ts";
export { withoutSubqueries } from "./subqueries/unnest.ts";
export * from "./type-names.ts";
export * from "./typed.ts";
export * from "./types.ts";
export type * from "./user-function.ts";
export * from "./values/index.ts";
export { contains, idsOf, operands, references, replace } from "./walk.ts";
