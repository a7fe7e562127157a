import { castTo } from "../coercion.ts";
import { analysisError, type Origin, type SparkError } from "../errors.ts";
import { sqlTypeName } from "../type-names.ts";
import type { AggregateOptions, Lambda, Typed } from "../typed.ts";
import { type DataType, VOID } from "../types.ts";
import type { Builder, FunctionDefinition, Typing } from "./definition.ts";
import { instantiate, type Letters, matchCost } from "./matching.ts";
import { parameterAt, type Pattern, type Signature, takesCount } from "./signature.ts";
import { definitionOf, signaturesOf } from "./table.ts";

/** A lambda, which can be resolved only once the types of its parameters are known. */
interface PendingLambda {
  readonly kind: "pending";
  readonly arity: number;
  readonly resolve: (params: readonly DataType[], nullable: readonly boolean[]) => Lambda;
}

export type Argument = Typed | PendingLambda;

export interface CallOptions extends AggregateOptions {
  readonly origin?: Origin;
  readonly database?: string;
}

interface Match extends Typing {
  readonly args: Typed[];
  readonly cost: number;
}

/** Checks a call of a built-in function, casts its arguments and gives it its type and name. */
export function applyFunction(name: string, given: readonly Argument[], options: CallOptions = {}): Typed {
  const definition = definitionOf(name);
  const match = bestMatch(name, definition, given);
  const redirected = definition.redirect?.(builder(match.result, options).call, ...match.args);
  if (redirected) return { ...redirected, origin: options.origin };
  const { params, result: type } = { ...match, ...definition.types?.(...match.args) };
  const args = match.args.map((arg, i) => castArgument(arg, params[i] ?? arg.type, options.origin));
  const label = labelOf(name, definition, args, options);
  const { origin } = options;
  const stated = typeof definition.nullable === "function" ? definition.nullable(...args) : definition.nullable;

  const rewritten = definition.rewrite?.(builder(type, options), ...args);
  if (rewritten) return relabel(rewritten, label, stated ?? rewritten.nullable);
  const common = { name: definition.name, args, type, label, origin };
  return definition.kind
    ? { ...options, ...common, kind: "aggregate", nullable: stated ?? true }
    : { ...common, kind: "call", nullable: stated ?? args.some((arg) => arg.nullable) };
}

function relabel(expr: Typed, label: string, nullable: boolean): Typed {
  // A bare column would keep its identity, and with it its own name.
  if (expr.kind !== "attribute") return { ...expr, label, nullable };
  return { kind: "call", name: "coalesce", args: [expr], type: expr.type, label, nullable };
}

function builder(type: DataType, options: CallOptions): Builder {
  return {
    type,
    options,
    database: options.database ?? "default",
    call: (name, ...args) => applyFunction(name, args, definitionOf(name).kind ? options : { origin: options.origin }),
    generator: (array, how) => ({ ...how, kind: "generator", args: [array], type, nullable: true, label: "col" }),
  };
}

function castArgument(arg: Typed, type: DataType, origin?: Origin): Typed {
  if (arg.kind === "lambda") return { ...arg, body: castTo(arg.body, type), type };
  const cast = castTo(arg, type);
  return cast === arg ? arg : { ...cast, origin: cast.origin ?? origin };
}

function labelOf(name: string, definition: FunctionDefinition, args: readonly Typed[], options: CallOptions): string {
  const labels = args.map((arg) => arg.label);
  const [first] = labels;
  if (options.distinct && first !== undefined) labels[0] = `DISTINCT ${first}`;
  const own = definition.clauseLabel?.(options, name, ...labels) ?? definition.label?.(name, ...labels);
  const call = own ?? `${name}(${labels.join(", ")})`;
  return definition.kind && options.filter ? `${call} FILTER (WHERE ${options.filter.label})` : call;
}

function bestMatch(name: string, definition: FunctionDefinition, given: readonly Argument[]): Match {
  const candidates = signaturesOf(definition).filter((signature) => takesCount(signature, given.length));
  const usage = [definition.signature].flat().join(" or ");
  if (candidates.length === 0) {
    const message = `The \`${name}\` function cannot take ${given.length} parameters. It takes ${usage}.`;
    throw analysisError("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", message);
  }
  const matches = candidates.flatMap((signature) => matchSignature(definition, signature, given) ?? []);
  const [best] = matches.sort((a, b) => a.cost - b.cost);
  if (!best) throw mismatch(name, definition, given, usage);
  return best;
}

function mismatch(name: string, definition: FunctionDefinition, given: readonly Argument[], usage: string): SparkError {
  const labels = given.map((arg) => (arg.kind === "pending" ? "lambda" : arg.label));
  const types = given.map((arg) => (arg.kind === "pending" ? "a lambda" : `"${sqlTypeName(arg.type)}"`));
  const call = definition.label?.(name, ...labels) ?? `${name}(${labels.join(", ")})`;
  return analysisError(
    "DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE",
    `Cannot resolve "${call}" due to data type mismatch: got ${types.join(", ")}, but \`${name}\` takes ${usage}.`,
  );
}

function matchSignature(
  definition: FunctionDefinition,
  signature: Signature,
  given: readonly Argument[],
): Match | undefined {
  const letters: Letters = new Map();
  const matched: [Pattern, Typed][] = [];
  let cost = 0;
  for (const [position, argument] of given.entries()) {
    const pattern = parameterAt(signature, position)?.pattern;
    const nullable = (matched[0] && definition.nullableParams?.(matched[0][1])) ?? [];
    const arg = pattern && settle(argument, pattern, letters, nullable);
    const argumentCost = arg && matchCost(pattern, arg.type, letters);
    if (!arg || argumentCost === undefined) return undefined;
    matched.push([pattern, arg]);
    cost += argumentCost;
  }
  const params = matched.map(([pattern, arg]) => instantiate(pattern, arg.type, letters));
  const isSame = signature.result.kind === "family" && signature.result.family === "same";
  const result = instantiate(signature.result, (isSame ? params[0] : undefined) ?? VOID, letters);
  return { args: matched.map(([, arg]) => arg), params, result, cost };
}

function settle(
  argument: Argument,
  pattern: Pattern,
  letters: Letters,
  nullable: readonly boolean[],
): Typed | undefined {
  if (argument.kind !== "pending") {
    return (argument.kind === "lambda") === (pattern.kind === "lambda") ? argument : undefined;
  }
  if (pattern.kind !== "lambda") return undefined;
  if (!takesCount(pattern, argument.arity)) {
    const message = `The lambda has ${argument.arity} parameters, but the function passes it ${pattern.params.length}.`;
    throw analysisError("INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH", message);
  }
  const params = pattern.params.slice(0, argument.arity);
  return argument.resolve(
    params.map((param) => instantiate(param.pattern, VOID, letters)),
    nullable,
  );
}
