import type * as ES from "estree";

export type FunctionNode = ES.FunctionDeclaration | ES.FunctionExpression | ES.ArrowFunctionExpression;
export type ClassNode = ES.ClassDeclaration | ES.ClassExpression;
export type LoopNode =
  ES.ForStatement | ES.ForInStatement | ES.ForOfStatement | ES.WhileStatement | ES.DoWhileStatement;

export function isNode(value: unknown): value is ES.Node {
  return typeof value === "object" && value !== null && "type" in value && typeof value.type === "string";
}

export function isFunction(node: ES.Node): node is FunctionNode {
  return /^(Function(Declaration|Expression)|ArrowFunctionExpression)$/.test(node.type);
}

export function isClass(node: ES.Node): node is ClassNode {
  return node.type === "ClassDeclaration" || node.type === "ClassExpression";
}

export function isLoop(node: ES.Node): node is LoopNode {
  return /^(For(In|Of)?|While|DoWhile)Statement$/.test(node.type);
}

/** Calls `enter` on every node, parents first. Returning false skips the node's children. */
export function walk(node: ES.Node, enter: (node: ES.Node, parent?: ES.Node) => unknown, parent?: ES.Node): void {
  if (enter(node, parent) === false) return;
  for (const value of Object.values(node) as unknown[]) {
    if (isNode(value)) walk(value, enter, node);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) walk(item, enter, node);
  }
}

/** Whether a node passes `test`, looking inside only those that `descend` allows. */
export function contains(
  root: ES.Node,
  test: (node: ES.Node) => boolean,
  descend: (node: ES.Node) => boolean = () => true,
): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
    return !found && descend(node);
  });
  return found;
}

/** Given a copy whose children are already rewritten, and the node it copies, returns what takes its place. */
export type Rewrite = (copy: ES.Node, original: ES.Node) => ES.Node;

export function rewrite(node: ES.Node, visit: Rewrite): ES.Node {
  const child = (value: unknown): unknown => (isNode(value) ? rewrite(value, visit) : value);
  const copy: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(node)) copy[key] = Array.isArray(value) ? value.map(child) : child(value);
  return visit(copy as unknown as ES.Node, node);
}

/** The name of a class member or property, unless it is computed. */
export function keyName(member: ES.PropertyDefinition | ES.MethodDefinition | ES.Property): string | undefined {
  const { key } = member;
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  if (member.computed) return undefined;
  return key.type === "Identifier" ? key.name : key.type === "Literal" ? String(key.value) : undefined;
}
