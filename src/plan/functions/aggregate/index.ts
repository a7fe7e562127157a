import type { FunctionDefinition } from "../definition.ts";
import { distinctCountFunctions } from "./distinct-count.ts";
import { groupingFunctions } from "./grouping.ts";
import { histogramFunctions } from "./histogram.ts";
import { listFunctions } from "./lists.ts";
import { modeFunctions } from "./mode.ts";
import { percentileFunctions } from "./percentiles.ts";
import { pickFunctions } from "./picks.ts";
import { shapeFunctions } from "./shape.ts";
import { statisticFunctions } from "./statistics.ts";
import { totalFunctions } from "./totals.ts";
import { windowFunctions } from "./windows.ts";

export const aggregateFunctions: readonly FunctionDefinition[] = [
  ...totalFunctions,
  ...pickFunctions,
  ...modeFunctions,
  ...distinctCountFunctions,
  ...listFunctions,
  ...statisticFunctions,
  ...shapeFunctions,
  ...histogramFunctions,
  ...percentileFunctions,
  ...groupingFunctions,
  ...windowFunctions,
];
