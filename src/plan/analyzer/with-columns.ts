import { attributesOf, computed, computedColumns, kept, planOf } from "../build.ts";
import { analysisError } from "../errors.ts";
import type { Expr } from "../expr.ts";
import { isPartitionId } from "../functions/table.ts";
import type { Named, Plan } from "../plan.ts";
import type { Typed } from "../typed.ts";
import { contains } from "../walk.ts";
import { resolveAll } from "./expression.ts";
import { type Context, inheritIndex, positionsNamed, scopeOf } from "./scope.ts";
import { type Item, selectItems } from "./select.ts";
import { isTimeWindow } from "./time-window.ts";

/** For each projection made here, the positions that it computes. The next call copies the rest. */
const computedAt = new WeakMap<Plan, readonly number[]>();

/** Replaces the columns that have these names, and adds the others at the end. */
export function withColumns(plan: Plan, columns: readonly (readonly [string, Expr])[], context: Context): Plan {
  const aliases = new Map<string, Typed>();
  const scope = { ...scopeOf(plan, context), aliases };
  const changes = new Map<number, Item>();
  let width = plan.output.length;
  for (const [name, written] of columns) {
    const [expr, ...more] = resolveAll([written.kind === "alias" ? written.child : written], scope);
    if (!expr || more.length > 0) {
      throw analysisError("INVALID_USAGE_OF_STAR_OR_REGEX", "Invalid usage of '*' in withColumn.");
    }
    if (expr.kind !== "generator") aliases.set(name.toLowerCase(), expr);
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
      : !["constant", "call", "udf", "lambda", "variable"].includes(node.kind) ||
        isTimeWindow(node) ||
        isPartitionId(node),
  );
}

/** The usual case, in which the other columns are only copied, so that a long chain of calls stays cheap. */
function withPlainColumns(plan: Plan, changes: ReadonlyMap<number, Item>): Plan {
  const width = plan.output.length;
  const changed = new Map(Array.from(changes, ([position, { expr, names }]) => [position, computed(expr, names[0])]));
  const added = Array.from(changed).flatMap(([position, column]) => (position < width ? [] : column));
  // Every DataFrame of a chain keeps its lists. Unlike push(), this leaves no room to spare, and concat() is slower.
  const columns = passedOn(plan).toSpliced(width, 0, ...added);
  const output = plan.output.toSpliced(width, 0, ...attributesOf(added));
  for (const [position, column] of changed) {
    columns[position] = column;
    output[position] = column.attribute;
  }
  computedColumns(columns, [...changed.values()]);
  const result = planOf({ kind: "project", child: plan, columns }, output);
  computedAt.set(result, [...changes.keys()]);
  inheritIndex(result.output, plan.output, [...changes.keys()]);
  return result;
}

/** The projection that passes all of a plan's columns on. */
function passedOn(plan: Plan): Named[] {
  const positions = computedAt.get(plan);
  if (!positions || plan.kind !== "project") return plan.output.map(kept);
  const columns = plan.columns.slice();
  for (const position of positions) {
    const attribute = plan.output[position];
    if (attribute) columns[position] = kept(attribute);
  }
  return columns;
}
