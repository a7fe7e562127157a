import type { FunctionDefinition } from "../definition.ts";
import { combiningFunctions } from "./combining.ts";
import { constructors } from "./constructors.ts";
import { elementFunctions } from "./elements.ts";
import { generators } from "./generators.ts";
import { lambdaFunctions } from "./lambdas.ts";
import { mapFunctions } from "./maps.ts";
import { orderingFunctions } from "./ordering.ts";
import { sequence } from "./sequence.ts";
import { setFunctions } from "./sets.ts";

export const collectionFunctions: readonly FunctionDefinition[] = [
  ...constructors,
  ...elementFunctions,
  ...combiningFunctions,
  ...setFunctions,
  ...orderingFunctions,
  sequence,
  ...mapFunctions,
  ...lambdaFunctions,
  ...generators,
];
