import ts from "typescript";
import { createLinker, type Linked } from "./link.ts";
import type { CellText, Typings } from "./protocol.ts";

/** Lenient, since cells are run without being checked, and most are written without annotations. */
const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  strict: false,
  experimentalDecorators: true,
  allowUnreachableCode: true,
  allowUnusedLabels: true,
  allowImportingTsExtensions: true,
  noEmit: true,
  noLib: true,
  types: [],
};

/** A chain of more cells than this could overflow the checker's stack, were it followed from its end. */
const LONG_CHAIN = 30;

export interface OpenCell extends Linked {
  readonly service: ts.LanguageService;
}

/** Gives the function that points TypeScript's service at a cell. */
export function createProject(typings: Typings): (cell: CellText, alsoMentioned?: string) => OpenCell {
  const link = createLinker();
  let cells: Linked["files"] = new Map();
  const readFile = (path: string): string | undefined => cells.get(path) ?? typings[path];
  const service = ts.createLanguageService({
    getCompilationSettings: () => OPTIONS,
    getScriptFileNames: () => [...Object.keys(typings), ...cells.keys()],
    getScriptVersion: (path) => cells.get(path) ?? "",
    getScriptSnapshot(path) {
      const text = readFile(path);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "/lib.d.ts",
    useCaseSensitiveFileNames: () => true,
    fileExists: (path) => readFile(path) !== undefined,
    readFile,
  });
  return (cell, alsoMentioned) => {
    const linked = link(cell, alsoMentioned);
    cells = linked.files;
    const program = cells.size > LONG_CHAIN ? service.getProgram() : undefined;
    if (program) for (const path of cells.keys()) resolveExports(program, path);
    return { ...linked, service };
  };
}

function resolveExports(program: ts.Program, path: string): void {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(path);
  const module = file && checker.getSymbolAtLocation(file);
  for (const symbol of module ? checker.getExportsOfModule(module) : []) checker.getTypeOfSymbol(symbol);
}
