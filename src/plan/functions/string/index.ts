import type { FunctionDefinition } from "../definition.ts";
import { buildingFunctions } from "./building.ts";
import { casingFunctions } from "./casing.ts";
import { encodingFunctions } from "./encoding.ts";
import { formatFunctions } from "./format/index.ts";
import { measuringFunctions } from "./measuring.ts";
import { regexFunctions } from "./regex/index.ts";
import { searchingFunctions } from "./searching.ts";
import { sentencesFunction } from "./sentences.ts";
import { slicingFunctions } from "./slicing.ts";
import { urlFunctions } from "./url.ts";

export const stringFunctions: readonly FunctionDefinition[] = [
  ...casingFunctions,
  ...slicingFunctions,
  ...searchingFunctions,
  ...buildingFunctions,
  ...measuringFunctions,
  ...regexFunctions,
  ...encodingFunctions,
  ...formatFunctions,
  ...urlFunctions,
  sentencesFunction,
];
