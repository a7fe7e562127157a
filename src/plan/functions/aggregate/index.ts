import type { FunctionDefinition } from "../definition.ts";
import { groupingFunctions } from "./grouping.ts";
import { listFunctions } from "./lists.ts";
import { percentileFunctions } from "./percentiles.ts";
import { pickFunctions } from "./picks.ts";
import { shapeFunctions } from "./shape.ts";
import { statisticFunctions } from "./statistics.ts";
import { totalFunctions } from "./totals.ts";
import { windowFunctions } from "./windows.ts";

export const aggregateFunctions: readonly FunctionDefinition[] = [
  ...totalFunctions,
  ...pickFunctions,
  ...listFunctions,
  ...statisticFunctions,
  ...shapeFunctions,
  ...percentileFunctions,
  ...groupingFunctions,
  ...windowFunctions,
];
