import type { FunctionDefinition } from "../definition.ts";
import { buildingFunctions } from "./building.ts";
import { casingFunctions } from "./casing.ts";
import { measuringFunctions } from "./measuring.ts";
import { searchingFunctions } from "./searching.ts";
import { slicingFunctions } from "./slicing.ts";

export const stringFunctions: readonly FunctionDefinition[] = [
  ...casingFunctions,
  ...slicingFunctions,
  ...searchingFunctions,
  ...buildingFunctions,
  ...measuringFunctions,
];
