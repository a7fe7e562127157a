import type { FunctionDefinition } from "../definition.ts";
import { arithmeticFunctions } from "./arithmetic.ts";
import { epochFunctions } from "./epoch.ts";
import { fieldFunctions } from "./fields.ts";
import { makeFunctions } from "./make.ts";
import { textFunctions } from "./text.ts";
import { truncationFunctions } from "./truncation.ts";
import { windowFunctions } from "./windows.ts";
import { zoneFunctions } from "./zones.ts";

export { datetimeFormatter, datetimeParser } from "./pattern/index.ts";
export { isSliding } from "./windows.ts";

export const datetimeFunctions: readonly FunctionDefinition[] = [
  ...fieldFunctions,
  ...arithmeticFunctions,
  ...truncationFunctions,
  ...epochFunctions,
  ...makeFunctions,
  ...textFunctions,
  ...zoneFunctions,
  ...windowFunctions,
];
