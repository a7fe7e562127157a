import type * as ES from "estree";
import { ancestors, type Binding, type Bindings } from "./bindings.ts";
import { reachedUses, type Enclosure, type Enclosures, type Use } from "./captures.ts";
import type { Target } from "./model.ts";
import { isFunction } from "./tree.ts";

/** A scope with locals that some function captures. */
interface ClosureScope {
  readonly id: number;
  readonly node: ES.Node;
  readonly fields: Set<Binding>;
  /** The innermost thing outside the scope that one of its functions needs. */
  link?: Use;
}

export interface Targets {
  readonly targets: ReadonlyMap<Enclosure, Target>;
  readonly closures: ReadonlyMap<ES.Node, ClosureScope>;
}

const isLocal = ({ binding }: Use): boolean =>
  binding.holder?.kind === "scope" && binding.role === "field" && binding.name !== "this";
const isMember = ({ binding }: Use): boolean => binding.holder?.kind === "submission" && binding.role !== "type";

/** Lays out closure objects as the C# compiler does, and gives each function its target. */
export function findTargets({ parents }: Bindings, enclosures: Enclosures): Targets {
  const closures = new Map<ES.Node, ClosureScope>();
  for (const { binding } of [...enclosures.values()].flatMap(({ uses }) => [...uses.values()].filter(isLocal))) {
    const { scope: node, holder } = binding;
    if (!node || !holder) continue;
    const closure = closures.get(node) ?? { id: holder.id, node, fields: new Set() };
    closure.fields.add(binding);
    closures.set(node, closure);
  }

  const targets = new Map<Enclosure, Target>();
  for (const enclosure of enclosures.values()) {
    if (!isFunction(enclosure.node)) continue;
    const uses = reachedUses(enclosure, enclosures);
    const chain = [...ancestors(enclosure.node, parents)].flatMap(([node]) => closures.get(node) ?? []);
    const home = linkChain(chain, uses);
    const receiver = uses.find(({ binding }) => binding.name === "this")?.binding;
    if (receiver && receiver.scope === home?.node) home?.fields.add(receiver);
    const isMethod = enclosure.node.type === "FunctionDeclaration" && parents.get(enclosure.node)?.type === "Program";
    if (home) targets.set(enclosure, { kind: "closure", scope: home.id });
    else if (isMethod || uses.some(isMember)) targets.set(enclosure, { kind: "submission" });
    else targets.set(enclosure, { kind: receiver ? "this" : "nothing" });
  }
  return { targets, closures };
}

/** Returns the innermost closure that a function needs, and links it outwards as far as the function reaches. */
function linkChain(chain: readonly ClosureScope[], uses: readonly Use[]): ClosureScope | undefined {
  const needs = chain.map(({ node }) => uses.find((use) => isLocal(use) && use.binding.scope === node));
  const first = needs.findIndex(Boolean);
  if (first < 0) return undefined;
  for (const [index, closure] of chain.entries()) {
    if (index < first) continue;
    const need = needs.slice(index + 1).find(Boolean) ?? uses.find(isMember);
    if (need && (!closure.link || (isMember(closure.link) && isLocal(need)))) closure.link = need;
  }
  return chain[first];
}
