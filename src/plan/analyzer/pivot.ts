import { castTo } from "../coercion.ts";
import { analysisError, SparkError } from "../errors.ts";
import type { Expr } from "../expr.ts";
import { applyFunction } from "../functions/apply.ts";
import { explicitCast } from "../functions/cast/index.ts";
import type { Plan } from "../plan.ts";
import { conjunction, constant, type Typed } from "../typed.ts";
import { INT, isNumeric } from "../types.ts";
import { formatValue } from "../values/index.ts";
import { contains, idsOf, references, replace } from "../walk.ts";
import { resolve } from "./expression.ts";
import { isAggregate } from "./grouping.ts";
import { type Context, scopeOf } from "./scope.ts";
import { groupItems, type Item, resolveItems } from "./select.ts";

export interface Pivot {
  /** Without keys, as in SQL, the rows are grouped by every column that the pivot does not use. */
  readonly keys?: readonly Expr[];
  readonly column: Expr;
  readonly values: readonly Expr[];
  readonly aggregates: readonly Expr[];
}

/** A column for each value and aggregate, computed over the rows that have that value. */
export function pivot(plan: Plan, written: Pivot, context: Context): Plan {
  const scope = scopeOf(plan, context);
  const column = resolve(written.column, scope);
  const aggregates = resolveItems(written.aggregates, scope);
  for (const { expr } of aggregates) checkAggregated(expr);
  const used = idsOf([column, ...aggregates.map(({ expr }) => expr)].flatMap(references));
  const keys = written.keys
    ? resolveItems(written.keys, scope)
    : plan.output.filter(({ id }) => !used.has(id)).map((expr) => ({ expr, names: [] }));
  // Spark has a faster way for numbers, in which a cell without rows is null even for count.
  const isSparse = aggregates.every(({ expr }) => isNumeric(expr.type) || expr.type.kind === "boolean");

  const cells = written.values.flatMap((given) => {
    const value = resolve(given.kind === "alias" ? given.child : given, scope);
    if (references(value).length > 0) {
      const message = `Literal expressions required for pivot values, found "${value.label}".`;
      throw analysisError("NON_LITERAL_PIVOT_VALUES", message, given.origin);
    }
    const title = (given.kind === "alias" ? given.names[0] : undefined) ?? textOf(value);
    const matches = applyFunction("<=>", [column, castTo(explicitCast(value, column.type, false), column.type)]);
    return aggregates.map(({ expr, names }): Item => {
      const name = aggregates.length === 1 ? title : `${title}_${names[0] ?? expr.label}`;
      return { expr: cell(expr, matches, isSparse), names: [name] };
    });
  });
  return groupItems(plan, keys, cells);
}

function checkAggregated(expr: Typed): void {
  const outside = replace(expr, (node) => (isAggregate(node) ? constant(null, node.type) : undefined));
  if (!contains(outside, ({ kind }) => kind === "attribute")) return;
  const message = `Aggregate expression required for pivot, but "${expr.label}" did not appear in any aggregate function.`;
  throw new SparkError("AnalysisException", message, expr.origin);
}

function cell(expr: Typed, matches: Typed, isSparse: boolean): Typed {
  const value = replace(expr, (node) => {
    if (node.kind !== "aggregate") return undefined;
    const skipsNulls = !isSparse && (node.name === "first" || node.name === "last");
    const filter = conjunction(node.filter ? [matches, node.filter] : [matches]);
    return { ...node, filter, ignoreNulls: skipsNulls || node.ignoreNulls };
  });
  if (!isSparse) return value;
  const rows = applyFunction("count", [constant(1, INT)], { filter: matches });
  return applyFunction("when", [applyFunction(">", [rows, constant(0, INT)]), value]);
}

function textOf(value: Typed): string {
  if (value.kind === "constant") return value.value === null ? "null" : formatValue(value.value, value.type);
  if (value.kind !== "call" || value.type.kind !== "struct") return value.label;
  const fields = value.args.length === value.type.fields.length ? value.args : value.args.filter((_, i) => i % 2 === 1);
  return `{${fields.map(textOf).join(", ")}}`;
}
