import { computed, kept, project } from "../build.ts";
import { analysisError } from "../errors.ts";
import type { Expr } from "../expr.ts";
import type { Plan } from "../plan.ts";
import type { Typed } from "../typed.ts";
import { resolve } from "./expression.ts";
import { type Context, findName, scopeOf } from "./scope.ts";

/** Gives every column a new name, by position. */
export function renameAll(plan: Plan, names: readonly string[]): Plan {
  if (names.length !== plan.output.length) {
    const old = plan.output.map(({ label }) => label);
    throw analysisError(
      "ASSIGNMENT_ARITY_MISMATCH",
      `The number of columns doesn't match: there are ${old.length} (${old.join(", ")}), but got ${names.length} names.`,
    );
  }
  return project(
    plan,
    plan.output.map((column, i) => computed(column, names[i])),
  );
}

/** Applies the renames in turn. As in Spark, one that names no column does nothing. */
export function renameColumns(plan: Plan, renames: readonly (readonly [string, string])[]): Plan {
  // Going backwards, each rename finds what the later ones make of its result.
  const finalNames = new Map<string, string>();
  for (const [from, to] of renames.toReversed())
    finalNames.set(from.toLowerCase(), finalNames.get(to.toLowerCase()) ?? to);
  const columns = plan.output.map((column) => {
    const name = finalNames.get(column.label.toLowerCase()) ?? column.label;
    return name === column.label ? kept(column) : computed(column, name);
  });
  return project(plan, columns);
}

/** A string drops every column of that name, and an expression the one that it means. The rest are ignored. */
export function dropColumns(plan: Plan, dropped: readonly (string | Expr)[], context: Context): Plan {
  const names = new Set(dropped.flatMap((name) => (typeof name === "string" ? name.toLowerCase() : [])));
  const meant = dropped.flatMap((expr) => (typeof expr === "string" ? [] : (columnMeant(expr, plan, context) ?? [])));
  const ids = new Set(meant.flatMap((column) => (column.kind === "attribute" ? column.id : [])));
  return project(
    plan,
    plan.output.filter(({ id, label }) => !ids.has(id) && !names.has(label.toLowerCase())).map(kept),
  );
}

function columnMeant(expr: Expr, plan: Plan, context: Context): Typed | undefined {
  const scope = scopeOf(plan, context);
  if (expr.kind === "name") return findName(expr.parts, scope) && resolve(expr, scope);
  if (expr.kind !== "bound") return undefined;
  const { id } = expr.attribute;
  const isPresent = plan.output.some((column) => column.id === id || column.formerIds?.includes(id));
  return isPresent ? resolve(expr, scope) : undefined;
}
