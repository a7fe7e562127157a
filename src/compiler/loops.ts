import type * as ES from "estree";
import type { Analysis } from "./analysis.ts";
import { ancestors, type Binding, type Mention } from "./bindings.ts";
import { FUEL, RESERVED, TANK } from "./names.ts";
import { isSameCall, makesCalls, withPolls } from "./polling.ts";
import { rangeOf } from "./positions.ts";
import { js } from "./print.ts";
import { isLoop, walk, type Rewrite } from "./tree.ts";
import { NOTE_TURN, waits } from "./waking.ts";

/** How many iterations run before a loop first looks at the clock, and at most between looks. Slower means fewer. */
function fuelFor(loop: ES.Node, isInFunction: boolean): [first: number, most: number] {
  if (waits(loop)) return [1, 128];
  // A look costs as much as a short loop, and a function may be called very often.
  return makesCalls(loop) ? [isInFunction ? 8 : 0, 128] : [4096, 16_384];
}

/**
 * Makes loops stoppable, and keeps them fast. Each nest of loops counts down a local variable. A top-level number
 * that no function names is copied to a local for the nest, since engines box the numbers that later cells can see.
 */
export class Loops {
  private readonly copies = new Map<ES.Node, Set<Binding>>();
  private readonly copied = new Set<Mention>();

  constructor(private readonly cell: Analysis) {
    const captured = new Set([...cell.enclosures.values()].flatMap(({ uses }) => [...uses.keys()]));
    walk(cell.program, (nest) => {
      if (!this.startsNest(nest)) return isSameCall(nest);
      // A loop that is stopped while it waits would never store its copies.
      if (waits(nest)) return false;
      const bindings = new Set<Binding>();
      walk(nest, (node) => {
        const mention = cell.mentions.get(node);
        if (!mention || captured.has(mention.binding) || !this.isNumberBefore(mention.binding, nest)) return;
        bindings.add(mention.binding);
        this.copied.add(mention);
      });
      this.copies.set(nest, bindings);
      return false;
    });
  }

  /** The local that stands in for a mention, if one does. */
  localFor(mention: Mention): string | undefined {
    return this.copied.has(mention) ? `${RESERVED}_${mention.binding.name}` : undefined;
  }

  readonly guard: Rewrite = (copy, original) => {
    const guarded = isLoop(copy) ? withPolls(copy, original, this.cell) : copy;
    if (!this.startsNest(original)) return guarded;
    const names = Array.from(this.copies.get(original) ?? [], ({ name }) => name);
    const isInFunction = [...ancestors(original, this.cell.parents)].some(([parent]) => !isSameCall(parent));
    const [first, most] = fuelFor(original, isInFunction);
    const locals = [
      `${FUEL} = ${String(first)}`,
      `${TANK} = ${String(most)}`,
      ...(waits(original) ? [NOTE_TURN] : []),
      ...names.map((name) => `${RESERVED}_${name} = ${name}`),
    ];
    const stores = names.map((name) => `${name} = ${RESERVED}_${name};`);
    const body = names.length ? js`try { ${guarded} } finally { ${stores} }` : guarded;
    return js`{ let ${locals.join(", ")}; ${body} }`;
  };

  /** Whether a node is the outermost loop of its function, with its labels. */
  private startsNest(node: ES.Node): boolean {
    let inner = node;
    while (inner.type === "LabeledStatement") inner = inner.body;
    if (!isLoop(inner) || this.cell.parents.get(node)?.type === "LabeledStatement") return false;
    for (const [parent] of ancestors(node, this.cell.parents)) {
      if (isLoop(parent)) return false;
      if (!isSameCall(parent)) break;
    }
    return true;
  }

  private isNumberBefore({ scope, constant, definition }: Binding, nest: ES.Node): boolean {
    if (scope !== this.cell.program || constant || definition?.type !== "VariableDeclarator") return false;
    const init = definition.init?.type === "UnaryExpression" ? definition.init.argument : definition.init;
    const isNumber =
      (init?.type === "Literal" && typeof init.value === "number") ||
      (init?.type === "Identifier" && init.name === "Infinity");
    const declaration = this.cell.parents.get(definition);
    const isStatement = declaration !== undefined && this.cell.parents.get(declaration) === scope;
    return isNumber && isStatement && rangeOf(definition)[1] <= rangeOf(nest)[0];
  }
}
