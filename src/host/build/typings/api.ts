import { join, posix, relative, sep } from "node:path";
import ts from "typescript";
import { declareFunctions } from "./functions.ts";
import { comment, declareSpellings, propertiesOf } from "./symbols.ts";

/** What cells can reach. A type from any other file is internal, and the service takes it for `any`. */
const SOURCES = [
  "spark/**/*",
  "plan/values/*",
  "plan/{index,types}",
  "closure/{index,spark-objects}",
  "kernel/{globals,console,display,display-*}",
];

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es2023.d.ts"],
  types: [],
  allowImportingTsExtensions: true,
  declaration: true,
  emitDeclarationOnly: true,
  noCheck: true,
};

/** The classes that cells meet and may name in annotations, though they cannot construct them. */
const TYPES = `
  type DataFrame = import("./spark/dataframe.ts").DataFrame;
  type Column = import("./spark/column.ts").Column;
  type WindowSpec = import("./spark/window.ts").WindowSpec;
  type Vector<T = any> = import("./plan/values/vector.ts").Vector<T>;
  type Broadcast<T = any> = import("./spark/broadcast.ts").Broadcast<T>;`;

/** The declarations of the Spark API and of the names in every cell, made from their source. */
export function apiTypings(root: string): Record<string, string> {
  const src = join(root, "src");
  const paths = ts.sys.readDirectory(src, [".ts"], undefined, SOURCES.flatMap(expand));
  const host = ts.createCompilerHost(OPTIONS, true);
  const program = ts.createProgram(paths, OPTIONS, { ...host, fileExists: (path) => paths.includes(path) });
  const checker = program.getTypeChecker();
  const files: Record<string, string> = {};
  for (const file of paths.flatMap((path) => program.getSourceFile(path) ?? [])) {
    const name = relative(src, file.fileName).replaceAll(sep, "/").replace(/\.ts$/, "");
    const added = declareSpellings(file) + (name === "spark/functions" ? declareFunctions(checker, file) : "");
    files[posix.join("/api", `${name}.d.ts`)] = loosen(declarationsOf(program, file) + added);
    if (name === "kernel/globals") files["/api/globals.d.ts"] = declareGlobals(checker, file) + TYPES;
  }
  return files;
}

function expand(pattern: string): string[] {
  const [folder = "", names] = pattern.split(/[{}]/);
  return names ? names.split(",").map((name) => `${folder}${name}.ts`) : [`${folder}.ts`];
}

function declarationsOf(program: ts.Program, file: ts.SourceFile): string {
  const written: string[] = [];
  const { diagnostics } = program.emit(file, (_path, text) => written.push(text));
  if (written.length > 0) return written.join("");
  const causes = diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
  throw new Error(`Could not declare ${file.fileName} for the language service: ${causes.join(" ")}`);
}

/** The source must check what it is given. A cell's author knows what a row holds, and should not have to prove it. */
function loosen(declarations: string): string {
  return declarations
    .replace(/\/\*\*.*?\*\/|\bunknown\b|\bnever(?=\[\])/gs, (text) => (text.startsWith("/") ? text : "any"))
    .replaceAll("readonly [column: string]", "[column: string]");
}

function declareGlobals(checker: ts.TypeChecker, file: ts.SourceFile): string {
  const declarations = propertiesOf(checker, file, "CellGlobals").map(({ name, type, help }) => {
    const value = `${comment(help)}declare const ${name}: import("./kernel/globals.ts").CellGlobals["${name}"];`;
    return type.getSymbol()?.flags === ts.SymbolFlags.Class
      ? `${value} type ${name} = typeof ${name}.prototype;`
      : value;
  });
  return declarations.join("\n");
}
