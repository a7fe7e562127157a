import { computed, computedColumns, kept, project } from "../build.ts";
import { analysisError } from "../errors.ts";
import type { Expr } from "../expr.ts";
import type { Named, Plan } from "../plan.ts";
import type { Typed } from "../typed.ts";
import { contains } from "../walk.ts";
import { resolveAll } from "./expression.ts";
import { type Context, inheritIndex, positionsNamed, scopeOf } from "./scope.ts";
import { type Item, selectItems } from "./select.ts";
import { isTimeWindow } from "./time-window.ts";

/** For each plan made here, the projection that passes all its columns on. The next call copies that. */
const passedOn = new WeakMap<Plan, readonly Named[]>();

/** Replaces the columns that have these names, and adds the others at the end. */
export function withColumns(plan: Plan, columns: readonly (readonly [string, Expr])[], context: Context): Plan {
  const scope = scopeOf(plan, context);
  const changes = new Map<number, Item>();
  let width = plan.output.length;
  for (const [name, written] of columns) {
    const [expr, ...more] = resolveAll([written.kind === "alias" ? written.child : written], scope);
    if (!expr || more.length > 0) {
      throw analysisError("INVALID_USAGE_OF_STAR_OR_REGEX", "Invalid usage of '*' in withColumn.");
    }
    const existing = positionsNamed(plan.output, name);
    for (const position of existing.length > 0 ? existing : [width++]) changes.set(position, { expr, names: [name] });
  }
  if ([...changes.values()].every(({ expr }) => isPlain(expr, plan))) return withPlainColumns(plan, changes);
  const items: Item[] = plan.output.map((expr) => ({ expr, names: [] }));
  for (const [position, item] of changes) items[position] = item;
  return selectItems(plan, items);
}

/** Whether a projection alone can compute the expression from the plan's own columns. */
function isPlain(expr: Typed, { output }: Plan): boolean {
  const isOwn = (label: string, id: number): boolean => positionsNamed(output, label).some((i) => output[i]?.id === id);
  return !contains(expr, (node) =>
    node.kind === "attribute"
      ? !isOwn(node.label, node.id)
      : !["constant", "call", "udf", "lambda", "variable"].includes(node.kind) || isTimeWindow(node),
  );
}

/** The usual case, in which the other columns are only copied, so that a long chain of calls stays cheap. */
function withPlainColumns(plan: Plan, changes: ReadonlyMap<number, Item>): Plan {
  const unchanged = passedOn.get(plan) ?? plan.output.map(kept);
  const [columns, next] = [unchanged.slice(), unchanged.slice()];
  const changed = Array.from(changes, ([position, { expr, names }]) => {
    const column = computed(expr, names[0]);
    columns[position] = column;
    next[position] = kept(column.attribute);
    return column;
  });
  computedColumns(columns, changed);
  const result = project(plan, columns);
  passedOn.set(result, next);
  inheritIndex(result.output, plan.output, [...changes.keys()]);
  return result;
}
