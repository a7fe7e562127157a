import type * as ES from "estree";
import { isFunction, parseCell, rangeOf, walk, type Outline, type TopLevelStatement } from "../../../compiler/index.ts";

/** A compiled cell with the syntax tree of its source. */
export interface ParsedCell extends Outline {
  /** Every node with its parent, parents first. */
  readonly parents: ReadonlyMap<ES.Node, ES.Node>;
}

/** A call that serializes its `subject`. */
export interface CaptureCall {
  readonly kind: "udf" | "register" | "broadcast";
  readonly node: ES.CallExpression;
  readonly subject: ES.Node;
}

export function withSyntax(outline: Outline): ParsedCell {
  const parents = new Map<ES.Node, ES.Node>();
  walk(parseCell(outline.source).program, (node, parent) => parent && parents.set(node, parent));
  return { ...outline, parents };
}

export function startOf(node: ES.Node): number {
  return rangeOf(node)[0];
}

export function endOf(node: ES.Node): number {
  return rangeOf(node)[1];
}

export function nodesIn(cell: ParsedCell, { start, end }: { start: number; end: number }): ES.Node[] {
  return [...cell.parents.keys()].filter((node) => node.range && startOf(node) >= start && endOf(node) <= end);
}

/** Innermost first. */
export function ancestorsOf(cell: ParsedCell, node: ES.Node): ES.Node[] {
  const parent = cell.parents.get(node);
  return parent ? [parent, ...ancestorsOf(cell, parent)] : [];
}

export function isInsideFunction(cell: ParsedCell, node: ES.Node): boolean {
  return ancestorsOf(cell, node).some(isFunction);
}

export function statementAt(cell: Outline, offset: number): TopLevelStatement | undefined {
  return cell.statements.find(({ span }) => span.start <= offset && offset < span.end);
}

/** `f` for both `f` and `a.b.f`. */
export function lastName(node: ES.Node): string | undefined {
  if (node.type === "MemberExpression") return node.computed ? undefined : lastName(node.property);
  if (node.type === "PrivateIdentifier") return `#${node.name}`;
  return node.type === "Identifier" ? node.name : undefined;
}

export function captureCalls(cell: ParsedCell): CaptureCall[] {
  return [...cell.parents.keys()].flatMap((node) => asCaptureCall(node) ?? []);
}

export function asCaptureCall(node: ES.Node): CaptureCall | undefined {
  if (node.type !== "CallExpression") return undefined;
  const name = lastName(node.callee);
  const owner = node.callee.type === "MemberExpression" ? node.callee.object : undefined;
  const ownerName = owner && lastName(owner);
  const [first, second] = node.arguments;
  if (first && (name === "udf" || name === "vectorUdf")) return { kind: "udf", node, subject: first };
  if (first && name === "broadcast" && ownerName !== "F") return { kind: "broadcast", node, subject: first };
  if (second && name === "register" && ownerName === "udf") return { kind: "register", node, subject: second };
  const isGroupedMap = name === "apply" && (owner?.type === "CallExpression" || (second && isFunction(second)));
  return second && isGroupedMap ? { kind: "udf", node, subject: second } : undefined;
}
