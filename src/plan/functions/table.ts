import { analysisError, type Origin } from "../errors.ts";
import { nearest } from "../nearest.ts";
import type { Typed } from "../typed.ts";
import { aggregateFunctions } from "./aggregate/index.ts";
import { castFunctions } from "./cast/index.ts";
import { collectionFunctions } from "./collection/index.ts";
import { csvFunctions } from "./csv/index.ts";
import { datetimeFunctions } from "./datetime/index.ts";
import type { FunctionDefinition } from "./definition.ts";
import { jsonFunctions } from "./json/index.ts";
import { mathFunctions } from "./math/index.ts";
import { miscFunctions } from "./misc/index.ts";
import { operatorFunctions } from "./operator/index.ts";
import { partialMoments } from "./partial-moments.ts";
import { outOfScope } from "./out-of-scope.ts";
import { parseSignature, type Signature } from "./signature.ts";
import { stringFunctions } from "./string/index.ts";
import { fieldUpdates } from "./update-fields.ts";
import { subqueryFunctions } from "./subquery.ts";

export const FUNCTION_FAMILIES: Readonly<Record<string, readonly FunctionDefinition[]>> = {
  Operators: [...operatorFunctions, ...subqueryFunctions],
  Conversion: castFunctions,
  Mathematics: mathFunctions,
  Strings: stringFunctions,
  "Dates and times": datetimeFunctions,
  Collections: [...collectionFunctions, ...fieldUpdates],
  "JSON and CSV": [...jsonFunctions, ...csvFunctions],
  Aggregates: [...aggregateFunctions, ...partialMoments],
  Miscellaneous: miscFunctions,
};

const byName = new Map(
  Object.values(FUNCTION_FAMILIES)
    .flat()
    .flatMap((definition) =>
      [definition.name, ...(definition.aliases ?? [])].map((name) => [name, definition] as const),
    ),
);

/** Every name that can be written as `name(…)`. */
export const FUNCTION_NAMES: readonly string[] = [...byName.keys()].filter((name) => /^[a-z]\w*$/.test(name));

export function definitionOf(name: string, origin?: Origin): FunctionDefinition {
  const definition = byName.get(name);
  if (definition) return definition;
  const refusal = outOfScope(name);
  if (refusal) throw Object.assign(refusal, { origin });
  const suggestions = nearest(name, FUNCTION_NAMES, 3).map((other) => `\`${other}\``);
  throw analysisError(
    "UNRESOLVED_ROUTINE",
    `Cannot resolve routine \`${name}\`: it is not a registered UDF, and is not supported in Kindling as a built-in. ` +
      `Did you mean one of the following? [${suggestions.join(", ")}].`,
    origin,
  );
}

export function signaturesOf({ signature }: FunctionDefinition): Signature[] {
  return [signature].flat().map(parseSignature);
}

export function isPartitionId(expr: Typed): boolean {
  return expr.kind === "call" && expr.name === "spark_partition_id";
}

/** Whether the executors, not the engine, compute this node. */
export function isRemote(expr: Typed): boolean {
  if (expr.kind !== "call") return expr.kind === "udf";
  const { sql, compute, needsCompute } = definitionOf(expr.name);
  return compute !== undefined && (sql === undefined || needsCompute?.(expr.args, expr.type) === true);
}
