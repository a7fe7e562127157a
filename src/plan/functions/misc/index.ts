import type { FunctionDefinition } from "../definition.ts";
import { assertionFunctions } from "./assertions.ts";
import { bitmapFunctions } from "./bitmaps.ts";
import { hashFunctions } from "./hashes.ts";
import { partitionFunctions } from "./partitions.ts";
import { sessionFunctions } from "./session.ts";

export const miscFunctions: readonly FunctionDefinition[] = [
  ...hashFunctions,
  ...partitionFunctions,
  ...sessionFunctions,
  ...assertionFunctions,
  ...bitmapFunctions,
];
