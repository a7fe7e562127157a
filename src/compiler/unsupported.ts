import type * as ES from "estree";
import { refuse } from "./compile-error.ts";
import { RESERVED } from "./names.ts";
import { typed } from "./typescript-nodes.ts";

const NO_IMPORT =
  "import is not supported in a cell. spark, F, col, udf and earlier cells' names are already in scope.";
const NO_EXPORT = "This form of export is not supported in a cell. Later cells see every top-level declaration.";
const NO_ACCESSOR = "The accessor keyword is not supported in a cell. Write a field, or a getter and a setter.";

const REFUSALS: Readonly<Record<string, string>> = {
  ImportDeclaration: NO_IMPORT,
  ImportExpression: NO_IMPORT,
  TSImportEqualsDeclaration: NO_IMPORT,
  ExportAllDeclaration: NO_EXPORT,
  ExportDefaultDeclaration: NO_EXPORT,
  ExportNamedDeclaration: NO_EXPORT,
  TSExportAssignment: NO_EXPORT,
  TSNamespaceExportDeclaration: NO_EXPORT,
  TSModuleDeclaration: "A namespace is not supported in a cell. Use an object, or a class with static members.",
  AccessorProperty: NO_ACCESSOR,
  ClassAccessorProperty: NO_ACCESSOR,
};

/** Refuses, by name, the syntax that parses but cannot run in a cell. */
export function checkSupported(node: ES.Node): void {
  const refusal = REFUSALS[typed(node).type];
  if (refusal) refuse(node, refusal);
  if (node.type === "MetaProperty" && node.meta.name === "import")
    refuse(node, "import.meta is not supported in a cell.");
  if (node.type === "VariableDeclaration" && node.kind.endsWith("using")) {
    refuse(node, "A using declaration is not supported in a cell. Use try and finally.");
  }
  if (node.type === "Identifier" && node.name.startsWith(RESERVED)) {
    refuse(node, `A name may not start with ${RESERVED}, which is kept for the compiler.`);
  }
  if (node.type === "Literal" && "regex" in node) {
    try {
      new RegExp(node.regex.pattern, node.regex.flags);
    } catch (error) {
      refuse(node, error instanceof Error ? error.message : "Invalid regular expression.");
    }
  }
}
