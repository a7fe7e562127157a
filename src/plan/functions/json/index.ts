export { jsonRecordConverter } from "./convert.ts";
export { jsonTypeInferrer, mergeJsonTypes, settleJsonType } from "./infer.ts";
export { jsonParser } from "./parse.ts";
export { jsonFunctions } from "./rows.ts";
export { type Json, JsonNumber, JsonObject, plainText } from "./tree.ts";
export { jsonWriter } from "./write.ts";
