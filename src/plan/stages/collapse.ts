import { computed, computedColumns, kept, narrow, project } from "../build.ts";
import { isRemote } from "../functions/table.ts";
import type { Named, Plan, Project } from "../plan.ts";
import type { Attribute, Typed } from "../typed.ts";
import { isFloating, isIntegral } from "../types.ts";
import { idsOf, operands, references, replace } from "../walk.ts";

/** DuckDB's parser and binder recurse on the small WebAssembly stack. */
const MAX_EXPRESSION_DEPTH = 24;
/** Up to this many operations of plain arithmetic cost less to repeat than another SELECT does to plan. */
const MAX_REPEATED_OPERATIONS = 16;
const ARITHMETIC = ["+", "-", "*", "negative"];
/** These always evaluate their first argument, so it can be computed beforehand. */
const CHAINED = [...ARITHMETIC, "/", "and", "or", "concat", "cast"];

/** A computed column, in the lowest of the merged projections that can hold it. */
interface Placed extends Named {
  readonly layer: number;
  /** Whether its users in the same layer may each have a copy of its expression. */
  readonly inlines: boolean;
  /** Copies of a remote call are evaluated once, provided that one of them is not under a condition. */
  readonly pinned: boolean;
}

/**
 * Merges a run of projections into as few as will give the `wanted` columns of the top one, so that a chain of them is
 * one SELECT and its UDFs one trip to the executors. The work follows what they compute, not what they pass on.
 * `inputFor` gives the plan below the run, with at least the columns that are read from it.
 */
export function collapseProjections(
  top: Project,
  wanted: readonly Attribute[],
  inputFor: (plan: Plan, needed: ReadonlySet<number>) => Plan,
): Plan {
  const [input, definitions] = runOf(top);
  const placed = place(...liveOnly(definitions, wanted));
  const [layers, read] = layersOf(placed, wanted);
  return narrow(layers.reduce(project, inputFor(input, read)), wanted);
}

/** A column that the layers above need, from the layer that computes it, or from the input. */
interface Needed {
  readonly passed: Named;
  readonly source: Placed | undefined;
}

/** The projections from the bottom up, and the columns that they read from their input. */
function layersOf(placed: ReadonlyMap<number, Placed>, wanted: readonly Attribute[]): [Named[][], Set<number>] {
  const pinned: Placed[][] = [];
  let height = 0;
  for (const column of placed.values()) {
    height = Math.max(height, column.layer + 1);
    if (column.pinned) (pinned[column.layer] ??= []).push(column);
  }

  const seen = new Set<number>();
  let needed: Needed[] = [];
  const need = (attribute: Attribute): void => {
    if (!seen.has(attribute.id)) needed.push({ passed: kept(attribute), source: placed.get(attribute.id) });
    seen.add(attribute.id);
  };
  wanted.forEach(need);

  const layers: Named[][] = [];
  for (let layer = height - 1; layer >= 0; layer--) {
    for (const { attribute } of pinned[layer] ?? []) need(attribute);
    const own: Named[] = [];
    const columns = needed.map(({ passed, source }) => {
      if (source?.layer !== layer) return passed;
      const column = { attribute: passed.attribute, expr: source.expr };
      own.push(column);
      return column;
    });
    computedColumns(columns, own);
    layers.push(columns);
    needed = needed.filter(({ source }) => source?.layer !== layer);
    for (const { expr } of own) references(expr).forEach(need);
  }
  return [layers.reverse(), idsOf(needed.map(({ passed }) => passed.attribute))];
}

/** The plan below a run of projections, and the columns that they compute, from the top down. */
function runOf(top: Project): [Plan, Named[]] {
  const definitions = [...computedColumns(top.columns)];
  let input = top.child;
  for (; input.kind === "project"; input = input.child) {
    for (const column of computedColumns(input.columns)) definitions.push(column);
  }
  return [input, definitions.flatMap(inSteps)];
}

/** Cuts a long chain such as `a + b + c + …` into one column for each step, from the last down. */
function inSteps(column: Named): Named[] {
  const steps: Named[] = [];
  let { attribute, expr } = column;
  while (expr.kind === "call" && CHAINED.includes(expr.name) && expr.args[0] && depthOf(expr) > MAX_EXPRESSION_DEPTH) {
    const earlier = computed(expr.args[0], "step");
    steps.push({ attribute, expr: { ...expr, args: expr.args.with(0, earlier.attribute) } });
    ({ attribute, expr } = earlier);
  }
  return [...steps, { attribute, expr }];
}

/** The definitions that are needed, from the bottom up, and how often each column is used. */
function liveOnly(definitions: readonly Named[], wanted: readonly Attribute[]): [Named[], Map<number, number>] {
  const uses = new Map<number, number>();
  const use = ({ id }: Attribute): void => void uses.set(id, (uses.get(id) ?? 0) + 1);
  wanted.forEach(use);
  const live: Named[] = [];
  for (const column of definitions) {
    if (!uses.has(column.attribute.id)) continue;
    live.push(column);
    references(column.expr).forEach(use);
  }
  return [live.reverse(), uses];
}

function place(definitions: readonly Named[], uses: ReadonlyMap<number, number>): Map<number, Placed> {
  const placed = new Map<number, Placed>();
  for (const { attribute, expr: written } of definitions) {
    const inputs = references(written).flatMap(({ id }) => placed.get(id) ?? []);
    const lowest = inputs.reduce((most, { layer, inlines }) => Math.max(most, inlines ? layer : layer + 1), 0);
    const merges = inputs.some(({ layer }) => layer === lowest);
    const inline = (node: Typed): Typed | undefined => {
      const column = node.kind === "attribute" ? placed.get(node.id) : undefined;
      return column?.layer === lowest ? column.expr : undefined;
    };
    const merged = merges ? replace(written, inline) : written;
    const [layer, expr] = merges && depthOf(merged) > MAX_EXPRESSION_DEPTH ? [lowest + 1, written] : [lowest, merged];
    const isShared = (uses.get(attribute.id) ?? 0) > 1;
    const pinned = isShared && isRemoteChain(expr);
    const inlines = !isShared || pinned || costOf(expr) <= MAX_REPEATED_OPERATIONS;
    placed.set(attribute.id, { attribute, expr, layer, inlines, pinned });
  }
  return placed;
}

function isRemoteChain(expr: Typed): boolean {
  return isRemote(expr) && operands(expr).filter((operand) => operands(operand).length > 0).length <= 1;
}

function costOf(expr: Typed): number {
  if (expr.kind === "attribute" || expr.kind === "constant") return 0;
  const isPlain =
    expr.kind === "call" && ARITHMETIC.includes(expr.name) && (isIntegral(expr.type) || isFloating(expr.type));
  return isPlain ? expr.args.reduce((sum, arg) => sum + costOf(arg), 1) : Infinity;
}

const depths = new WeakMap<Typed, number>();

function depthOf(expr: Typed): number {
  if (expr.kind === "attribute") return 0;
  if (expr.kind === "constant") return 1;
  let depth = depths.get(expr);
  if (depth === undefined) {
    depth = 1 + operands(expr).reduce((most, operand) => Math.max(most, depthOf(operand)), 0);
    depths.set(expr, depth);
  }
  return depth;
}
