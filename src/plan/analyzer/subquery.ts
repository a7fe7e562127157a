import { childrenOf, computed, expressionsOf, planOf } from "../build.ts";
import { castTo, commonType } from "../coercion.ts";
import { analysisError } from "../errors.ts";
import type { Expr, SubqueryExpr } from "../expr.ts";
import { applyFunction } from "../functions/apply.ts";
import type { Plan } from "../plan.ts";
import { sqlTypeName } from "../type-names.ts";
import { conjunction, constant, nextId, type Subquery, type Typed, type Variable } from "../typed.ts";
import { BOOLEAN } from "../types.ts";
import { contains, fingerprint, references, replace } from "../walk.ts";
import type { Context, Outer, Scope } from "./scope.ts";

/** A plan, and the values from outside it that its `params` stand for. */
export type Correlated = Pick<Subquery, "plan" | "params" | "args">;

const call = (name: string, ...args: Typed[]): Typed => applyFunction(name, args);
const UNKNOWN = constant(null, BOOLEAN);

function parameterFor({ type, nullable, label }: Typed): Variable {
  return { kind: "variable", id: nextId(), type, nullable, label: `outer(${label})` };
}

/** Analyzes a query that may name the columns of `scope`. */
export function correlate(analyze: (context: Context) => Plan, scope: Scope): Correlated {
  const uses = new Map<string, { param: Variable; arg: Typed }>();
  const outer: Outer = {
    scope: { ...scope, layers: [...scope.layers, ...(scope.aggregated ?? [])] },
    parameterFor: (arg) => {
      const use = uses.get(fingerprint(arg)) ?? { param: parameterFor(arg), arg };
      uses.set(fingerprint(arg), use);
      return use.param;
    },
    valueOf: (node) => [...uses.values()].find(({ param }) => node.kind === "variable" && node.id === param.id)?.arg,
    parameters: () => Array.from(uses.values(), ({ param }) => param),
  };
  const plan = analyze({ ...scope.context, outer });
  const used = [...uses.values()].filter(({ param }) => mentions([param])(plan));
  return { plan, params: used.map(({ param }) => param), args: used.map(({ arg }) => arg) };
}

/** A test of whether a plan uses any of `params`, which remembers its answers. */
export function mentions(params: readonly Variable[]): (plan: Plan) => boolean {
  const isParam = (node: Typed): boolean => node.kind === "variable" && params.some(({ id }) => id === node.id);
  const known = new Map<Plan, boolean>();
  const test = (plan: Plan): boolean => {
    const found =
      known.get(plan) ?? (expressionsOf(plan).some((expr) => contains(expr, isParam)) || childrenOf(plan).some(test));
    known.set(plan, found);
    return found;
  };
  return test;
}

/** An aggregate of outer columns alone belongs to the outer query. */
export function withOuterAggregates(expr: Typed, { outer }: Context): Typed {
  if (!outer || expr.kind !== "aggregate" || expr.window || references(expr).length > 0) return expr;
  if (!contains(expr, (node) => outer.valueOf(node) !== undefined)) return expr;
  if (outer.scope.aggregated) return outer.parameterFor(replace(expr, outer.valueOf));
  const message = `"${expr.label}" aggregates only outer columns, which only a subquery in HAVING may do.`;
  throw analysisError("UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE", message);
}

export function checkNoSubquery(higherOrderCall: Typed): void {
  if (!contains(higherOrderCall, ({ kind }) => kind === "subquery")) return;
  const message = "Subquery expressions are not supported within higher-order functions.";
  throw analysisError("UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION", message);
}

export function resolveSubquery(expr: SubqueryExpr & Expr, scope: Scope, resolve: (operand: Expr) => Typed): Typed {
  const body = correlate(expr.plan, scope);
  const outer = body.args.map(({ label }) => label).join(", ");
  if (expr.form !== "in") {
    const label = `${expr.form === "scalar" ? "scalarsubquery" : "exists"}(${outer})`;
    return { ...(expr.form === "scalar" ? scalar(body) : exists(body)), label, origin: expr.origin };
  }
  const { left } = expr;
  const isRow = left.kind === "call" && left.name === "struct";
  const values = (isRow ? left.args : [left]).map(resolve);
  const row = isRow
    ? `named_struct(${values.map(({ label }) => `'${label}', ${label}`).join(", ")})`
    : values[0]?.label;
  return { ...membership(values, body, expr.negated ?? false), label: `(${row ?? ""} IN (listquery(${outer})))` };
}

function exists(body: Correlated): Subquery {
  return { ...body, kind: "subquery", id: nextId(), form: "exists", type: BOOLEAN, nullable: false, label: "exists" };
}

function scalar(body: Correlated): Subquery {
  const [column, ...others] = body.plan.output;
  if (column && others.length === 0) return { ...exists(body), form: "scalar", type: column.type, nullable: true };
  throw analysisError(
    "INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN",
    `Scalar subquery must return only one column, but got ${body.plan.output.length}.`,
  );
}

/** Marks each IN subquery that a NOT around `expr` reaches. */
export function underNot(expr: Expr): Expr {
  if (expr.kind === "subquery" && expr.form === "in") return { ...expr, negated: !expr.negated };
  const isLogical = expr.kind === "call" && ["and", "or", "not"].includes(expr.name);
  return isLogical ? { ...expr, args: expr.args.map(underNot) } : expr;
}

/** `values IN (body)`. Where standard SQL gives null, in Spark both IN and NOT IN give false. */
function membership(written: readonly Typed[], body: Correlated, isNegated: boolean): Typed {
  const { plan } = body;
  const values = comparableTo(written, plan.output);
  const params = values.map(parameterFor);
  const equalities = plan.output.map((column, i) => call("=", params[i] ?? UNKNOWN, column));
  const anyRow = (condition: Typed): Typed =>
    exists({
      plan: planOf({ kind: "filter", child: plan, condition }),
      params: [...body.params, ...params],
      args: [...body.args, ...values],
    });
  const isFound = anyRow(conjunction(equalities));
  if (!equalities.some(({ nullable }) => nullable)) return isFound;

  const [value = UNKNOWN, ...more] = values;
  const isUnknown = more.length > 0 ? anyRow(call("isnull", conjunction(equalities))) : meetsNull(value, body);
  return { ...(isNegated ? call("or", isFound, isUnknown) : isFound), nullable: true };
}

/** For one column, no pairs of rows need comparing to know whether a null takes part. */
function meetsNull(value: Typed, body: Correlated): Typed {
  const aggregates = body.plan.output.map((column) => computed(call("max", call("isnull", column))));
  const hasNull = scalar({ ...body, plan: planOf({ kind: "aggregate", child: body.plan, keys: [], aggregates }) });
  return call("and", call("isnotnull", hasNull), call("or", hasNull, call("isnull", value)));
}

function comparableTo(values: readonly Typed[], columns: readonly Typed[]): Typed[] {
  if (values.length !== columns.length) {
    const message = `The left side of IN has ${values.length} columns, but its subquery has ${columns.length}.`;
    throw analysisError("DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH", message);
  }
  const widened = values.flatMap((value, i) => {
    const type = commonType([value.type, (columns[i] ?? value).type]);
    return type ? castTo(value, type) : [];
  });
  if (widened.length === values.length) return widened;
  const [left, right] = [values, columns].map((side) => side.map(({ type }) => `"${sqlTypeName(type)}"`).join(", "));
  const message = `The left side of IN has the types [${left ?? ""}], but its subquery has [${right ?? ""}].`;
  throw analysisError("DATATYPE_MISMATCH.IN_SUBQUERY_DATA_TYPE_MISMATCH", message);
}
