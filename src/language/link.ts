import { type DeclarationKind, type Outline, outlineOf } from "./outline.ts";
import type { CellText } from "./protocol.ts";

/**
 * Each cell becomes a module, whose first line imports the names that it mentions from the latest cells to declare
 * them. That gives shadowing and top-level await, and leaves out the cells on which this one does not depend.
 */
export interface Linked {
  /** Modules by path, in the notebook's order. */
  readonly files: ReadonlyMap<string, string>;
  /** The module of the cell that was asked about, and where its source starts there. */
  readonly path: string;
  readonly start: number;
  /** The names that the cells above declare. */
  readonly visible: ReadonlyMap<string, Owner>;
}

interface Owner {
  readonly cell: number;
  readonly kind: DeclarationKind;
}

interface Module {
  readonly source: string;
  readonly outline: Outline;
  readonly imports: readonly (readonly [name: string, owner: Owner])[];
}

/** Keeps the outlines of the last notebook, so that a keystroke parses one cell. */
export function createLinker(): (cell: CellText, alsoMentioned?: string) => Linked {
  let outlines = new Map<string, Outline>();
  return ({ source, earlier, live }, alsoMentioned) => {
    const known = outlines;
    outlines = new Map();
    const visible = new Map<string, Owner>();
    const read = (text: string, more: readonly string[] = []): Module => {
      const outline = known.get(text) ?? outlineOf(text);
      outlines.set(text, outline);
      const imports = [...new Set([...outline.words, ...more])].flatMap((name) => {
        const owner = visible.get(name);
        return owner && !outline.declared.has(name) ? [[name, owner] as const] : [];
      });
      return { source: text, outline, imports };
    };
    const modules = earlier.map((text, cell) => {
      const module = read(text);
      for (const [name, kind] of module.outline.declared) visible.set(name, { cell, kind });
      return module;
    });
    const own = read(source, alsoMentioned === undefined ? [] : [alsoMentioned]);

    const needed = new Set(own.imports.map(([, { cell }]) => cell));
    for (const cell of needed) for (const [, owner] of modules[cell]?.imports ?? []) needed.add(owner.cell);
    const files = new Map<string, string>();
    for (const [cell, module] of modules.entries()) {
      if (needed.has(cell)) files.set(pathOf(cell), headerOf(module) + bodyOf(module));
    }
    const { words, declared } = own.outline;
    const strays = live.filter((name) => words.has(name) && !declared.has(name) && !visible.has(name));
    const header = strays.map((name) => `declare let ${name}: any;`).join("") + headerOf(own);
    const path = pathOf(modules.length);
    return { files: files.set(path, header + bodyOf(own)), path, start: header.length, visible };
  };
}

function pathOf(cell: number): string {
  return `/cell${cell}.ts`;
}

/** Names are exported under others, since a cell may itself say `export`. */
function headerOf({ outline, imports }: Module): string {
  const exported = [...outline.declared.keys()].map((name) => `${name} as $${name}$`);
  const imported = imports.map(([name, { cell, kind }]) =>
    // An import could not be assigned to.
    kind === "let"
      ? `declare let ${name}: typeof import("${pathOf(cell)}").$${name}$;`
      : `import { $${name}$ as ${name} } from "${pathOf(cell)}";`,
  );
  return `${imported.join("")}export { ${exported.join(", ")} };\n${outline.isObject ? "(" : ""}`;
}

function bodyOf({ source, outline }: Module): string {
  return outline.isObject ? `${source})` : source;
}
