import ts from "typescript";

export type DeclarationKind = "const" | "let" | "function" | "class" | "type" | "enum";

/** What linking needs to know of a cell. */
export interface Outline {
  readonly declared: ReadonlyMap<string, DeclarationKind>;
  /** Every word that could be a name. */
  readonly words: ReadonlySet<string>;
  /** As in a console, a cell that reads `{ a: 1 }` is an object and not a block. */
  readonly isObject: boolean;
}

export function outlineOf(source: string): Outline {
  const declared = new Map<string, DeclarationKind>();
  const bind = (name: ts.BindingName, kind: DeclarationKind): void => {
    if (!ts.isIdentifier(name)) {
      for (const element of name.elements) if (ts.isBindingElement(element)) bind(element.name, kind);
    } else if (name.text !== "") declared.set(name.text, kind);
  };
  const bindVariables = (node: ts.Node): void => {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return;
    if (!ts.isVariableDeclarationList(node)) return ts.forEachChild(node, bindVariables);
    const isTopLevel = ts.isVariableStatement(node.parent) && ts.isSourceFile(node.parent.parent);
    if (!isTopLevel && node.flags & ts.NodeFlags.BlockScoped) return;
    for (const { name } of node.declarations) bind(name, node.flags & ts.NodeFlags.Const ? "const" : "let");
  };
  for (const statement of parse(source).statements) {
    if (ts.isFunctionDeclaration(statement) && statement.name) bind(statement.name, "function");
    else if (ts.isClassDeclaration(statement) && statement.name) bind(statement.name, "class");
    else if (ts.isEnumDeclaration(statement)) bind(statement.name, "enum");
    else if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) bind(statement.name, "type");
    else bindVariables(statement);
  }
  return { declared, words: new Set(source.match(/[\p{ID_Continue}$]+/gu)), isObject: isObjectLiteral(source) };
}

function isObjectLiteral(source: string): boolean {
  if (!source.trimStart().startsWith("{") || !source.trimEnd().endsWith("}")) return false;
  const { diagnostics = [], outputText } = ts.transpileModule(`(${source})`, { reportDiagnostics: true });
  // `{ a = 1 }` parses, as the pattern that it would be before an `=`.
  const [statement] = parse(outputText).statements.slice(-1);
  const isPattern = (node: ts.Node): boolean =>
    ts.isShorthandPropertyAssignment(node)
      ? node.objectAssignmentInitializer !== undefined
      : !!node.forEachChild(isPattern);
  return diagnostics.length === 0 && statement !== undefined && !isPattern(statement);
}

function parse(source: string): ts.SourceFile {
  return ts.createSourceFile("cell.ts", source, ts.ScriptTarget.ES2023, true);
}
