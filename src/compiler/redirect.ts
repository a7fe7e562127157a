import type * as ES from "estree";
import type { Bindings, Mention } from "./bindings.ts";
import { at, js, named } from "./print.ts";
import type { Rewrite } from "./tree.ts";

/** Rewrites the mentions for which `pathOf` gives other text, such as a property of a holder. */
export function redirect(cell: Bindings, pathOf: (mention: Mention) => string | undefined): Rewrite {
  const pathAt = (node: ES.Node): string | undefined => {
    const mention = cell.mentions.get(node);
    return mention && pathOf(mention);
  };
  return (copy, original) => {
    if (copy.type === "AssignmentExpression" && original.type === "AssignmentExpression") {
      const { left } = original;
      return left.type === "Identifier" && pathAt(left) ? { ...copy, right: named(left.name, copy.right) } : copy;
    }
    const path = pathAt(original);
    if (path === undefined) return copy;
    const parent = cell.parents.get(original);
    const isCalled =
      (parent?.type === "CallExpression" && parent.callee === original) || parent?.type === "TaggedTemplateExpression";
    // A call through a holder must not make the holder its `this`.
    return at(original, isCalled ? js`(0, ${path})` : js`${path}`);
  };
}
