import type * as ES from "estree";
import type { Analysis } from "./analysis.ts";
import { ancestors } from "./bindings.ts";
import { RUNTIME } from "./names.ts";
import { at, js } from "./print.ts";
import { isClass, type ClassNode, type Rewrite } from "./tree.ts";

function privateNames(node: ClassNode): Set<string> {
  return new Set(
    node.body.body.flatMap((m) => (m.type !== "StaticBlock" && m.key.type === "PrivateIdentifier" ? [m.key.name] : [])),
  );
}

/** An object literal, for use inside the class, that opens its private members to the runtime. */
export function privateAccessors(node: ClassNode): string {
  const entries = Array.from(
    privateNames(node),
    (name) => `"#${name}": { has: (o) => #${name} in o, get: (o) => o.#${name}, set: (o, v) => { o.#${name} = v; } }`,
  );
  return `{ ${entries.join(", ")} }`;
}

/** Code that ships without the class around it reaches that class's private members through the runtime. */
export function detachPrivateMembers(root: ES.Node, cell: Analysis): Rewrite {
  const access = (original: ES.Node, object: ES.Node, name: string): ES.Expression | undefined => {
    let outside = false;
    for (const [parent] of ancestors(original, cell.parents)) {
      if (isClass(parent) && privateNames(parent).has(name)) {
        const site = `${String(cell.submission)}, ${String(cell.enclosures.get(parent)?.id)}`;
        return outside ? js`${RUNTIME}.privateMember(${object}, ${site}, "#${name}")` : undefined;
      }
      outside ||= parent === root;
    }
    return undefined;
  };
  return (copy, original) => {
    if (copy.type === "BinaryExpression" && copy.left.type === "PrivateIdentifier") {
      const member = access(original, copy.right, copy.left.name);
      return member ? js`${member}.present` : copy;
    }
    if (copy.type !== "MemberExpression" || copy.property.type !== "PrivateIdentifier") return copy;
    const member = access(original, copy.object, copy.property.name);
    if (!member) return copy;
    const parent = cell.parents.get(original);
    const isCalled = parent?.type === "CallExpression" && parent.callee === original;
    const isOptional = copy.optional || [copy.object].some((o) => "optional" in o && o.optional);
    return at(original, js`(${member})${isOptional ? "?." : "."}${isCalled ? "method" : "value"}`);
  };
}
