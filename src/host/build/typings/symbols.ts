import ts from "typescript";

export interface Property {
  readonly name: string;
  readonly type: ts.Type;
  readonly help: string;
}

/** The properties of a constant or an interface at the top of a file. */
export function propertiesOf(checker: ts.TypeChecker, file: ts.SourceFile, name: string): Property[] {
  const symbol = checker.resolveName(name, file, ts.SymbolFlags.Variable | ts.SymbolFlags.Interface, true);
  if (!symbol) throw new Error(`The typings need ${name}, which ${file.fileName} does not declare.`);
  const isType = symbol.flags & ts.SymbolFlags.Interface;
  const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
  return type.getProperties().map((property) => {
    const type = checker.getTypeOfSymbol(property);
    const helps = [property, type.getSymbol()].map((each) => each?.getDocumentationComment(checker));
    return { name: property.name, type, help: ts.displayPartsToString(helps.find((parts) => parts?.length)) };
  });
}

export function comment(help: string | undefined): string {
  return help ? `/** ${help.replaceAll("*/", "* /")} */\n` : "";
}

/** The members that a file's calls of `addSpellings(Class, { other: "method" })` add. */
export function declareSpellings(file: ts.SourceFile): string {
  const declarations = file.statements.filter(ts.isExpressionStatement).map(({ expression }) => {
    if (!ts.isCallExpression(expression) || expression.expression.getText(file) !== "addSpellings") return "";
    const [type, spellings] = expression.arguments;
    if (!type || !spellings || !ts.isObjectLiteralExpression(spellings)) return "";
    const members = spellings.properties
      .filter(ts.isPropertyAssignment)
      .map(({ name, initializer }) => `${name.getText(file)}: this[${initializer.getText(file)}];`);
    return `export interface ${type.getText(file)} { ${members.join(" ")} }\n`;
  });
  return declarations.join("");
}
