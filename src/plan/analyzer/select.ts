import { computed, kept, project } from "../build.ts";
import { analysisError } from "../errors.ts";
import type { Expr } from "../expr.ts";
import { definitionOf } from "../functions/table.ts";
import type { Grouping, Named, Plan } from "../plan.ts";
import type { Typed } from "../typed.ts";
import { contains, references } from "../walk.ts";
import { expandStar, resolve } from "./expression.ts";
import { generate } from "./generator.ts";
import { bindToGroups, groupingOver, isAggregate } from "./grouping.ts";
import type { KeySets } from "./grouping-sets.ts";
import { reach } from "./reach.ts";
import { type Context, type Scope, scopeOf } from "./scope.ts";
import { expandTimeWindows } from "./time-window.ts";
import { extractWindows } from "./window.ts";

/** One resolved entry of a select list. */
export interface Item {
  readonly expr: Typed;
  /** Its alias, or a generator's several. Empty for a column that keeps its identity, or a generator's own names. */
  readonly names: readonly string[];
}

export function resolveItems(exprs: readonly Expr[], scope: Scope, inQuery = false): Item[] {
  for (const expr of exprs) checkRoutine(expr, scope.context);
  const aliases = new Map<string, Typed | "ambiguous">();
  const inner = { ...scope, aliases };
  return exprs.flatMap((written): Item[] => {
    if (written.kind === "star") return expandStar(written, scope).map((expr) => itemOf(expr, written));
    if (inQuery && written.kind === "cast" && written.child.kind === "cast") {
      // A query looks through one cast for a column's name, and a DataFrame call through any number.
      const expr = resolve(written, inner);
      return [{ expr, names: [expr.label] }];
    }
    if (written.kind !== "alias") return [itemOf(resolve(written, inner), written)];
    const expr = resolve(written.child, inner);
    const [name] = written.names;
    if (name !== undefined && expr.kind !== "generator") {
      const key = name.toLowerCase();
      aliases.set(key, aliases.has(key) ? "ambiguous" : { ...expr, label: `lateralAliasReference(${name})` });
    }
    return [{ expr, names: written.names }];
  });
}

/** As in Spark, a function that does not exist is reported before any column is looked for. */
function checkRoutine(item: Expr, context: Context): void {
  const call = item.kind === "alias" ? item.child : item;
  if (call.kind !== "call" || context.udf(call.name.toLowerCase())) return;
  definitionOf(call.name.toLowerCase(), call.origin);
}

function itemOf(expr: Typed, written: Expr): Item {
  const keepsIdentity = expr.kind === "generator" || (expr.kind === "attribute" && written.kind !== "cast");
  return { expr, names: keepsIdentity ? [] : [writtenName(written) ?? expr.label] };
}

/** A nested field is called by its last part, and a cast of a column by the column's name. */
function writtenName(written: Expr): string | undefined {
  if (written.kind === "name") return written.parts.at(-1);
  if (written.kind === "bound") return written.attribute.label;
  return written.kind === "cast" ? writtenName(written.child) : undefined;
}

export function select(plan: Plan, exprs: readonly Expr[], context: Context): Plan {
  return selectItems(plan, resolveItems(exprs, scopeOf(plan, context)));
}

export function selectItems(plan: Plan, items: readonly Item[]): Plan {
  const exprs = items.map(({ expr }) => expr);
  if (exprs.some((expr) => contains(expr, isAggregate))) return selectGroups(groupingOver(plan, []), items);
  return finishSelect(...reach(plan, exprs), items);
}

function selectGroups(grouping: Grouping, items: readonly Item[]): Plan {
  return finishSelect(
    ...bindToGroups(
      grouping,
      items.map(({ expr }) => expr),
    ),
    items,
  );
}

/** Computes the windows and generators in `exprs`, and names the columns as `items` says. */
export function finishSelect(input: Plan, exprs: readonly Typed[], items: readonly Item[]): Plan {
  const [windowed, values] = extractWindows(...expandTimeWindows(input, exprs));
  let child = windowed;
  const columns = values.flatMap((expr, i): Named[] => {
    const names = items[i]?.names ?? [];
    const isNested = (node: Typed): boolean => node.kind === "generator" && node !== expr;
    if (contains(expr, isNested)) {
      const message = `The generator is not supported: nested in expressions "${expr.label}".`;
      throw analysisError("UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS", message);
    }
    if (expr.kind === "generator") {
      const [generated, results] = generate(child, expr, names);
      child = generated;
      return results.map((result) => computed(result));
    }
    if (names.length > 1)
      throw analysisError("MULTI_ALIAS_WITHOUT_GENERATOR", `"${expr.label}" is one column, but got several names.`);
    return [expr.kind === "attribute" && names.length === 0 ? kept(expr) : computed(expr, names[0])];
  });
  return project(child, columns);
}

/** `groupBy(keys).agg(aggregates)`, whose columns are the keys and then the aggregates. */
export function aggregate(
  plan: Plan,
  keys: readonly Expr[],
  aggregates: readonly Expr[],
  context: Context,
  sets?: KeySets,
): Plan {
  const scope = scopeOf(plan, context);
  return groupItems(plan, resolveItems(keys, scope), resolveItems(aggregates, scope), sets);
}

export function groupItems(plan: Plan, keys: readonly Item[], aggregates: readonly Item[], sets?: KeySets): Plan {
  const items = [...keys, ...aggregates];
  const [rows] = reach(
    plan,
    items.flatMap(({ expr }) => references(expr)),
  );
  return selectGroups(
    groupingOver(
      rows,
      keys.map(({ expr }) => expr),
      sets,
    ),
    items,
  );
}
