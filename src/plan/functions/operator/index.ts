import type { FunctionDefinition } from "../definition.ts";
import { arithmetic } from "./arithmetic.ts";
import { conditionals } from "./conditional.ts";
import { predicates } from "./predicate.ts";

export const operatorFunctions: readonly FunctionDefinition[] = [...arithmetic, ...predicates, ...conditionals];
