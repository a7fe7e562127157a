import type { FunctionDefinition } from "../definition.ts";
import { numberFunctions } from "./numbers.ts";
import { randomFunctions } from "./random.ts";
import { realFunctions } from "./real.ts";
import { roundingFunctions } from "./rounding.ts";

export const mathFunctions: readonly FunctionDefinition[] = [
  ...numberFunctions,
  ...roundingFunctions,
  ...realFunctions,
  ...randomFunctions,
];
