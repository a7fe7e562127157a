import { isKept, project } from "../build.ts";
import { isRemote } from "../functions/table.ts";
import type { Plan, Project } from "../plan.ts";
import type { Typed } from "../typed.ts";
import { operands, references, replace } from "../walk.ts";
import { mapUnshared } from "./share.ts";

/** DuckDB's parser and binder recurse on the small WebAssembly stack. */
const MAX_EXPRESSION_DEPTH = 24;

/** Merges neighbouring projections, so that a chain of them is one SELECT and its UDFs one trip to the executors. */
export function collapseProjections(plan: Plan): Plan {
  const node = mapUnshared(plan, collapseProjections);
  return node.kind === "project" && node.child.kind === "project" ? (merge(node, node.child) ?? node) : node;
}

function merge(upper: Project, lower: Project): Plan | undefined {
  const definitions = new Map(
    lower.columns.filter((column) => !isKept(column)).map(({ attribute, expr }) => [attribute.id, expr]),
  );
  const uses = new Map<number, number>();
  const passedOn = new Set<number>();
  for (const { expr } of upper.columns) {
    if (expr.kind === "attribute") passedOn.add(expr.id);
    for (const { id } of references(expr)) uses.set(id, (uses.get(id) ?? 0) + 1);
  }
  for (const [id, expr] of definitions) {
    // Copies of a remote call are evaluated once, provided that one of them is not under a condition.
    const isFree = operands(expr).length === 0 || (isRemoteChain(expr) && passedOn.has(id));
    if ((uses.get(id) ?? 0) > 1 && !isFree) return undefined;
  }
  const inline = (node: Typed): Typed | undefined => (node.kind === "attribute" ? definitions.get(node.id) : undefined);
  const columns = upper.columns.map(({ attribute, expr }) => ({ attribute, expr: replace(expr, inline) }));
  return columns.some(({ expr }) => depthOf(expr) > MAX_EXPRESSION_DEPTH) ? undefined : project(lower.child, columns);
}

function isRemoteChain(expr: Typed): boolean {
  return isRemote(expr) && operands(expr).filter((operand) => operands(operand).length > 0).length <= 1;
}

const depths = new WeakMap<Typed, number>();

function depthOf(expr: Typed): number {
  if (expr.kind === "attribute") return 0;
  const depth = depths.get(expr) ?? 1 + Math.max(0, ...operands(expr).map(depthOf));
  depths.set(expr, depth);
  return depth;
}
