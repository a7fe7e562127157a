import { analysisError, SparkError } from "../errors.ts";
import type { CallExpr, Expr, StarExpr } from "../expr.ts";
import { withinLimits } from "../extent.ts";
import { applyFunction, type Argument } from "../functions/apply.ts";
import { explicitCast } from "../functions/cast/index.ts";
import { definitionOf } from "../functions/table.ts";
import { type Attribute, constant, type Lambda, nextId, type Order, type Typed, type Variable } from "../typed.ts";
import { type DataType, INT, STRING } from "../types.ts";
import type { UserFunction } from "../user-function.ts";
import { inPosition, namedWindow, withoutColumns } from "./shorthands.ts";
import { checkClauses } from "./clauses.ts";
import { extractField, extractValue } from "./extract.ts";
import { withoutPadding } from "./padding.ts";
import { findBound, findName, hasQualifier, hiddenOf, quoteName, type Scope, unresolvedColumn } from "./scope.ts";
import { checkNoSubquery, resolveSubquery, underNot, withOuterAggregates } from "./subquery.ts";
import { overWindow, windowSpec } from "./window.ts";

export function resolve(expr: Expr, scope: Scope): Typed {
  try {
    return withinLimits(() => resolveNode(expr, scope));
  } catch (error) {
    if (error instanceof SparkError) error.origin ??= expr.origin;
    throw error;
  }
}

function resolveNode(expr: Expr, scope: Scope): Typed {
  switch (expr.kind) {
    case "literal":
      return constant(expr.value, expr.type);
    case "name":
      return resolveName(expr.parts, scope);
    case "bound":
      return findBound(expr, scope);
    case "call":
      return resolveCall(expr, scope);
    case "udf":
      return udfCall(expr.udf, resolveAll(expr.args, scope), expr.site);
    case "cast":
      return { ...explicitCast(resolve(expr.child, scope), expr.type, expr.orNull), origin: expr.origin };
    case "extract":
      return extractValue(resolve(expr.child, scope), resolve(expr.key, scope), expr.origin);
    case "subquery":
      return resolveSubquery(expr, scope, (operand) => resolve(operand, scope));
    case "alias": {
      const child = resolve(expr.child, scope);
      return { ...child, label: `${child.label} AS ${expr.names.join(", ")}` };
    }
    case "star":
      throw analysisError("INVALID_USAGE_OF_STAR_OR_REGEX", "Invalid usage of '*' in this expression.");
    case "lambda":
      throw analysisError("INVALID_LAMBDA_FUNCTION_CALL", "A lambda can only be passed to a higher-order function.");
    case "order":
      throw analysisError("UNSUPPORTED_EXPR_FOR_OPERATOR", "asc() and desc() can only be used for ordering.");
  }
}

function resolveName(parts: readonly string[], scope: Scope): Typed {
  const found = findName(parts, scope);
  if (!found) throw unresolvedColumn(parts, scope.layers[0] ?? []);
  return found.fields.reduce(
    (value, name) => ({ ...extractField(value, name), label: `${value.label}.${name}` }),
    found.value,
  );
}

/** Resolves a list, in which `*` stands for several columns. */
export function resolveAll(exprs: readonly Expr[], scope: Scope): Typed[] {
  return exprs.flatMap((expr) => (expr.kind === "star" ? expandStar(expr, scope) : [resolve(expr, scope)]));
}

export function expandStar({ qualifier, except }: StarExpr, scope: Scope): readonly Typed[] {
  const columns = columnsUnder(qualifier, scope);
  return except ? withoutColumns(columns, except) : columns;
}

function columnsUnder(qualifier: readonly string[], scope: Scope): readonly Typed[] {
  const { output } = scope.plan;
  if (qualifier.length === 0) return output;
  const isWanted = (column: Attribute): boolean => hasQualifier(column, qualifier);
  const columns = [...hiddenOf(scope.plan).filter(isWanted), ...output.filter(isWanted)];
  if (columns.length > 0) return columns;
  const struct = findName(qualifier, scope) && resolveName(qualifier, scope);
  if (struct?.type.kind !== "struct") {
    const given = output.map(({ label }) => quoteName([label])).join(", ");
    throw analysisError(
      "CANNOT_RESOLVE_STAR_EXPAND",
      `Cannot resolve ${quoteName(qualifier)}.* given input columns ${given}.`,
    );
  }
  return struct.type.fields.map(({ name }) => extractField(struct, name));
}

export function resolveOrder(expr: Expr, scope: Scope): Order {
  return expr.kind === "order"
    ? { key: resolve(expr.child, scope), descending: expr.descending, nullsFirst: expr.nullsFirst }
    : { key: resolve(expr, scope), descending: false, nullsFirst: true };
}

function udfCall(udf: UserFunction, args: readonly Typed[], site: number): Typed {
  const label = `${udf.name}(${args.map((arg) => arg.label).join(", ")})`;
  return { kind: "udf", udf, args, site, type: udf.returnType, nullable: true, label };
}

function resolveCall(call: CallExpr & Expr, scope: Scope): Typed {
  const name = call.name.toLowerCase();
  const udf = scope.context.udf(name);
  if (udf) return udfCall(udf, resolveAll(call.args, scope), nextId());

  if (name === "struct") return resolveStruct(call, scope);
  if (call.shownAs) {
    const [shown, subject] = call.shownAs;
    return {
      ...resolveCall({ ...call, shownAs: undefined }, scope),
      label: `${shown}(${resolve(subject, scope).label})`,
    };
  }

  const { kind } = definitionOf(name);
  checkClauses(call, definitionOf(name));
  const inner =
    kind === "aggregate" && !call.window && scope.aggregated ? { ...scope, layers: scope.aggregated } : scope;
  const window =
    call.window &&
    windowSpec(
      namedWindow(call.window, scope.context),
      (e) => resolve(e, scope),
      (e) => resolveOrder(e, scope),
    );
  const result = applyFunction(name, withoutPadding(name, resolveArguments(name, call, inner)), {
    origin: call.origin,
    database: scope.context.database?.(),
    distinct: call.distinct,
    ignoreNulls: call.ignoreNulls,
    filter: call.filter && resolve(call.filter, inner),
    withinGroup: call.withinGroup?.map((order) => resolveOrder(order, inner)),
    window,
  });
  if (call.args.some((arg) => arg.kind === "lambda")) checkNoSubquery(result);
  return window ? overWindow(name, result, window) : withOuterAggregates(result, scope.context);
}

/** A field is called by its alias or by the name that it was read by, or else by its position. */
function resolveStruct({ args, row }: CallExpr, scope: Scope): Typed {
  const fields = args.flatMap((arg) =>
    resolveAll([arg], scope).map((value) => ({ value: asArgument(arg, value), name: fieldName(arg, value) })),
  );
  const pairs = fields.flatMap(({ value, name }, i) => [constant(name ?? `col${i + 1}`, STRING), value]);
  const struct = applyFunction("named_struct", pairs);
  return row ? struct : { ...struct, label: `struct(${fields.map(({ value }) => value.label).join(", ")})` };
}

/** In a call's name, each field that `point.*` stands for shows as `point.x AS x`. */
function asArgument(written: Expr, value: Typed): Typed {
  if (written.kind !== "star" || written.qualifier.length === 0 || value.kind === "attribute") return value;
  return { ...value, label: `${[...written.qualifier, value.label].join(".")} AS ${value.label}` };
}

function fieldName(written: Expr, value: Typed): string | undefined {
  if (written.kind === "alias") return written.names[0];
  if (written.kind === "name") return written.parts.at(-1);
  if (written.kind === "star" || written.kind === "bound") return value.label;
  const key = written.kind === "extract" && written.key.kind === "literal" ? written.key.value : undefined;
  return typeof key === "string" ? key : undefined;
}

function resolveArguments(name: string, call: CallExpr, scope: Scope): Argument[] {
  const args = name === "not" ? call.args.map(underNot) : inPosition(name, call);
  const [first] = args;
  if (name === "count" && args.length === 1 && !call.distinct && first?.kind === "star") {
    if (first.qualifier.length === 0) return [constant(1, INT)];
    if (scope.plan.output.some((column) => hasQualifier(column, first.qualifier))) {
      const message = `count(${quoteName(first.qualifier)}.*) is not allowed. Use count(*), or name the columns.`;
      throw analysisError("INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT", message);
    }
  }
  return args.flatMap((arg): Argument[] =>
    arg.kind === "lambda"
      ? [
          {
            kind: "pending",
            arity: arg.params.length,
            resolve: (types, nullable) => resolveLambda(arg, types, nullable, scope),
          },
        ]
      : resolveAll([arg], scope).map((value) => asArgument(arg, value)),
  );
}

function resolveLambda(
  lambda: Expr & { kind: "lambda" },
  types: readonly DataType[],
  nullable: readonly boolean[],
  scope: Scope,
): Lambda {
  const params = types.map((type, i): Variable => ({
    kind: "variable",
    id: nextId(),
    type,
    nullable: nullable[i] ?? true,
    label: "namedlambdavariable()",
  }));
  const variables = new Map(scope.variables);
  params.forEach((param, i) => variables.set(lambda.params[i]?.toLowerCase() ?? "", param));
  const body = resolve(lambda.body, { ...scope, variables });
  const label = `lambdafunction(${[body, ...params].map((part) => part.label).join(", ")})`;
  return { kind: "lambda", params, body, type: body.type, nullable: body.nullable, label };
}
