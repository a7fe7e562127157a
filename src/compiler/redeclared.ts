import type * as ES from "estree";
import { ancestors, type Bindings } from "./bindings.ts";
import { CompileError } from "./compile-error.ts";
import type { CompileContext } from "./model.ts";
import { rangeOf } from "./positions.ts";
import { isClass, isFunction, isLoop } from "./tree.ts";

const BRANCHES = /^((If|Switch|Try|Labeled)Statement|(Conditional|Logical|Chain)Expression|AssignmentPattern)$/;

/**
 * Refuses `const df = df.select(…)` where `df` is an earlier cell's. It could only fail when run, and would by then
 * have hidden the earlier value.
 */
export function refuseEarlyUses({ program, mentions, parents }: Bindings, context: CompileContext): void {
  for (const { node, binding } of mentions.values()) {
    const { name, scope, keyword, definition } = binding;
    if (scope !== program || !definition || (keyword !== "const" && keyword !== "let")) continue;
    const [start] = rangeOf(node);
    const [from, to] = rangeOf(definition);
    // A pattern's default may read a name that the same pattern has just filled.
    const init = definition.type === "VariableDeclarator" ? definition.init : undefined;
    const isInInitializer = init && start >= rangeOf(init)[0] && start < to;
    if (!isInInitializer && start >= from) continue;
    const mayNotRun = (parent: ES.Node): boolean =>
      isFunction(parent) || isClass(parent) || (!isInInitializer && (isLoop(parent) || BRANCHES.test(parent.type)));
    if ([...ancestors(node, parents)].some(([parent]) => mayNotRun(parent))) continue;
    const earlier = context.earlier(name);
    if (!earlier?.assigned) continue;
    const message = `Cannot access '${name}' before initialization. ${redeclarationAdvice(name, earlier.constant)}`;
    throw Object.assign(new CompileError(message, start), { name: "ReferenceError" });
  }
}

/** What to do about reading an earlier cell's variable in a cell that declares the same name. */
export function redeclarationAdvice(name: string, isConstant: boolean): string {
  const assign = isConstant
    ? `declare it with let in the earlier cell, and write ${name} = … here`
    : `leave out the keyword, and write ${name} = …`;
  return `This cell declares a new '${name}', which hides the earlier one in the whole cell. Give the new one another name, such as ${name}2, or ${assign}.`;
}
