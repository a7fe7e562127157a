import type * as ES from "estree";
import type { Analysis } from "./analysis.ts";
import { ancestors, type Binding } from "./bindings.ts";
import type { Enclosure } from "./captures.ts";
import { holderName, RESERVED } from "./names.ts";
import { js, statementsOf } from "./print.ts";
import { isFunction, isLoop, type Rewrite } from "./tree.ts";

/*
 * Locals stay ordinary JavaScript variables. A scope whose locals are captured declares a reader, a function from
 * a name to its value. The reader is made once each time the scope is entered, so it is also the scope's identity.
 */

const NAME = `${RESERVED}name`;

function readerBody(bindings: Iterable<Binding>): string {
  const cases = Array.from(
    bindings,
    ({ name }) => `case "${name}": return ${name === "arguments" ? "[...arguments]" : name};`,
  );
  return `{ switch (${NAME}) { ${cases.join(" ")} } }`;
}

export class Readers {
  private readonly captured = new Map<ES.Node, Set<Binding>>();

  constructor(private readonly cell: Analysis) {
    for (const binding of [...cell.enclosures.values()].flatMap(({ uses }) => [...uses.keys()])) {
      if (binding.holder?.kind !== "scope" || !binding.scope) continue;
      this.captured.set(binding.scope, (this.captured.get(binding.scope) ?? new Set<Binding>()).add(binding));
    }
  }

  /** Declares each scope's reader at its start. */
  readonly declare: Rewrite = (copy, original) => {
    const bindings = [...(this.captured.get(original) ?? [])];
    const holder = bindings[0]?.holder;
    if (!holder) return copy;
    const reader = js`const ${holderName(holder)} = (${NAME}) => ${readerBody(bindings)};`;
    if (copy.type === "BlockStatement" || copy.type === "StaticBlock") return { ...copy, body: [reader, ...copy.body] };
    if (isFunction(copy))
      return { ...copy, body: { type: "BlockStatement", body: [reader, ...statementsOf(copy.body)] } };
    if (isLoop(copy) || copy.type === "CatchClause") return { ...copy, body: js`{ ${reader} ${copy.body} }` };
    if (copy.type !== "SwitchStatement") return copy;
    // No statement runs for every case, but a function declaration is hoisted over them all.
    const hoisted = js`function ${holderName(holder)}(${NAME}) ${readerBody(bindings)}`;
    return { ...copy, cases: copy.cases.map((c, i) => (i ? c : { ...c, consequent: [hoisted, ...c.consequent] })) };
  };

  /** An object literal with the reader of each scope that a function or class needs, by scope id. */
  of(enclosure: Enclosure): string {
    const target = this.cell.targets.get(enclosure);
    const needed = new Set(Array.from(enclosure.uses.keys(), ({ scope }) => scope));
    const shadowing = new Set(this.namesIn(enclosure.node));
    const entries: string[] = [];
    for (const [scope, child] of ancestors(enclosure.node, this.cell.parents)) {
      const bindings = [...(this.captured.get(scope) ?? [])];
      const holder = bindings[0]?.holder;
      if (holder && (needed.has(scope) || (target?.kind === "closure" && target.scope === holder.id))) {
        const visible = bindings.filter(({ name }) => !shadowing.has(name));
        const reader = seesReader(scope, child) ? holderName(holder) : `(${NAME}) => ${readerBody(visible)}`;
        entries.push(`${String(holder.id)}: ${reader}`);
      }
      for (const name of this.namesIn(scope)) shadowing.add(name);
    }
    return `{ ${entries.join(", ")} }`;
  }

  private namesIn(scope: ES.Node): string[] {
    return (this.cell.declared.get(scope) ?? []).map(({ name }) => name);
  }
}

/** Parameter lists, loop heads and classes have no place for a declaration. */
function seesReader(scope: ES.Node, child: ES.Node): boolean {
  if (isFunction(scope) || isLoop(scope) || scope.type === "CatchClause") return scope.body === child;
  return scope.type === "BlockStatement" || scope.type === "StaticBlock" || scope.type === "SwitchStatement";
}
