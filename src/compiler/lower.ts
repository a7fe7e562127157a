import type * as ES from "estree";
import { refuse } from "./compile-error.ts";
import { lowerClass, takeMark } from "./lower-class.ts";
import { lowerEnum } from "./lower-enum.ts";
import { isClass, isFunction, isNode, walk } from "./tree.ts";
import { typed, type EnumNode, type Marks } from "./typescript-nodes.ts";
import { checkSupported } from "./unsupported.ts";

const TYPE_KEYS = [
  "typeAnnotation",
  "typeParameters",
  "typeArguments",
  "returnType",
  "superTypeParameters",
  "superTypeArguments",
  "implements",
];
const TYPE_ONLY = /^TS(InterfaceDeclaration|TypeAliasDeclaration|Declare|IndexSignature|Abstract|EmptyBody)/;
const TYPE_WRAPPER = /^TS(As|Satisfies|NonNull|Instantiation)Expression$|^TSTypeAssertion$/;

/** Rewrites a TypeScript tree, in place, into plain JavaScript. */
export function lower(program: ES.Program): Marks {
  const marks: Marks = { enums: new Set(), serializable: new Set(), nonSerialized: new Set() };
  lowerNode(program, marks);
  // The marks that mean something are gone by now, so any decorator that is left is misplaced.
  walk(program, (node) => void takeMark(node));
  return marks;
}

function lowerNode(node: ES.Node, marks: Marks): ES.Node {
  const { type, expression, declaration } = typed(node);
  if (expression && TYPE_WRAPPER.test(type)) return lowerNode(expression, marks);
  if (declaration && type === "ExportNamedDeclaration") return { ...lowerNode(declaration, marks), range: node.range };
  checkSupported(node);
  for (const key of TYPE_KEYS) if (key in node) Reflect.deleteProperty(node, key);
  if (isFunction(node)) node.params = node.params.filter((p) => p.type !== "Identifier" || p.name !== "this");
  lowerChildren(node, marks);
  if (isClass(node)) lowerClass(node, marks);
  if (type !== "TSEnumDeclaration") return node;
  const enumeration = node as unknown as EnumNode;
  marks.enums.add(enumeration.id);
  return lowerEnum(enumeration);
}

function lowerChildren(node: ES.Node, marks: Marks): void {
  const lowered = (value: unknown): unknown => (isNode(value) ? lowerNode(value, marks) : value);
  for (const [key, value] of Object.entries(node) as [string, unknown][]) {
    if (Array.isArray(value)) {
      const kept = (value as unknown[]).filter((item) => !isNode(item) || !isTypeOnly(item));
      refuseMergedEnums(kept);
      Reflect.set(node, key, kept.map(lowered));
    } else if (isNode(value)) {
      Reflect.set(node, key, isTypeOnly(value) ? { type: "EmptyStatement", range: value.range } : lowered(value));
    }
  }
}

function isTypeOnly(node: ES.Node): boolean {
  const { type, declare, abstract, importKind, exportKind, declaration, source, body, value } = typed(node);
  if (TYPE_ONLY.test(type) || declare || importKind === "type" || exportKind === "type") return true;
  if (type === "MethodDefinition" && value) return !typed(value).body;
  if (type === "ExportNamedDeclaration") return declaration ? isTypeOnly(declaration) : !source;
  if (type === "TSModuleDeclaration" || type === "TSModuleBlock") return [body ?? []].flat().every(isTypeOnly);
  return abstract === true && !isClass(node);
}

function refuseMergedEnums(siblings: readonly unknown[]): void {
  const seen = new Set<string>();
  for (const sibling of siblings) {
    if (!isNode(sibling) || typed(sibling).type !== "TSEnumDeclaration") continue;
    const { id } = sibling as unknown as EnumNode;
    if (seen.has(id.name)) refuse(id, `Declaring the enum ${id.name} in several parts is not supported in a cell.`);
    seen.add(id.name);
  }
}
