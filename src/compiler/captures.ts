import type * as ES from "estree";
import { ancestors, receiverScope, type Binding, type Bindings } from "./bindings.ts";
import { isClass, isFunction, walk, type ClassNode, type FunctionNode } from "./tree.ts";

export interface Use {
  readonly binding: Binding;
  readonly node: ES.Node;
  readonly setupOnly: boolean;
}

/** A function or class that can be shipped by itself, and what it names outside itself. */
export interface Enclosure {
  readonly id: number;
  readonly node: FunctionNode | ClassNode;
  readonly uses: Map<Binding, Use>;
  rootedBy?: string;
}

export type Enclosures = ReadonlyMap<ES.Node, Enclosure>;

export function findEnclosures({ program, parents, mentions }: Bindings): Enclosures {
  const enclosures = new Map<ES.Node, Enclosure>();
  walk(program, (node, parent) => {
    // A public method is reached through its class, and travels with it.
    const isPublicMethod =
      parent?.type === "MethodDefinition" && parent.value === node && parent.key.type !== "PrivateIdentifier";
    if (isClass(node) || (isFunction(node) && !isPublicMethod)) {
      enclosures.set(node, { id: enclosures.size, node, uses: new Map() });
    }
    if (node.type === "Super" || node.type === "MetaProperty") markRooted(node, enclosures, parents);
  });
  for (const { node, binding } of mentions.values()) recordUse(node, binding, enclosures, parents);
  return enclosures;
}

function recordUse(node: ES.Node, binding: Binding, enclosures: Enclosures, parents: Bindings["parents"]): void {
  // How the innermost class reaches the name. Its parent and computed keys travel as values, so they need nothing.
  let through: "code" | "setup" | "value" = "code";
  for (const [parent, child] of ancestors(node, parents)) {
    if (parent === binding.scope) return;
    if (parent.type === "StaticBlock") through = "setup";
    if (parent.type === "PropertyDefinition" && parent.static) through = "setup";
    if ((parent.type === "PropertyDefinition" || parent.type === "MethodDefinition") && parent.key === child) {
      through = "value";
    }
    if (isClass(parent) && parent.superClass === child) through = "value";
    const uses = enclosures.get(parent)?.uses;
    if (!uses) continue;
    const setupOnly = through === "setup";
    const known = uses.get(binding);
    if (through !== "value" && (!known || (known.setupOnly && !setupOnly)))
      uses.set(binding, { binding, node, setupOnly });
    through = "code";
  }
}

function markRooted(node: ES.Super | ES.MetaProperty, enclosures: Enclosures, parents: Bindings["parents"]): void {
  const scope = receiverScope(node, parents);
  for (const [parent] of ancestors(node, parents)) {
    // A function has its own `new.target` wherever it goes, but `super` needs the object that it was written in.
    if (parent === scope && node.type !== "Super") return;
    const enclosure = enclosures.get(parent);
    if (enclosure) enclosure.rootedBy = node.type === "Super" ? "super" : "new.target";
    if (parent === scope) return;
  }
}

/** What a function names, together with what the function declarations that it names do. */
export function reachedUses(enclosure: Enclosure, enclosures: Enclosures): Use[] {
  const reached = new Map(enclosure.uses);
  for (const { binding } of reached.values()) {
    const callee = binding.role === "method" && binding.definition ? enclosures.get(binding.definition) : undefined;
    for (const [other, use] of callee?.uses ?? []) if (!reached.has(other)) reached.set(other, use);
  }
  return [...reached.values()];
}
