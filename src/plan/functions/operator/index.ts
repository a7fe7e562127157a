import type { FunctionDefinition } from "../definition.ts";
import { arithmetic, signs } from "./arithmetic.ts";
import { bitwise } from "./bitwise.ts";
import { conditionals } from "./conditional.ts";
import { logic } from "./logic.ts";
import { predicates } from "./predicate.ts";
import { temporalRows } from "./temporal-rows.ts";
import { tolerantRow, tryFunctions } from "./tolerant.ts";

export const operatorFunctions: readonly FunctionDefinition[] = [
  ...arithmetic,
  ...temporalRows,
  ...[...arithmetic, ...temporalRows].map(tolerantRow),
  ...tryFunctions,
  ...signs,
  ...bitwise,
  ...predicates,
  ...logic,
  ...conditionals,
];
