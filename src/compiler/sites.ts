import type { Analysis } from "./analysis.ts";
import { reachedUses, type Enclosure, type Use } from "./captures.ts";
import type { Capture, ClassField, ClassSite, Site } from "./model.ts";
import { rangeOf } from "./positions.ts";
import { isClass, keyName, type ClassNode } from "./tree.ts";

export function describeSite(enclosure: Enclosure, cell: Analysis): Site {
  const { id, node, uses, rootedBy } = enclosure;
  const parent = cell.parents.get(node);
  const holder = parent?.type === "VariableDeclarator" && parent.id.type === "Identifier" ? parent.id : undefined;
  const name = (("id" in node ? node.id : undefined) ?? holder)?.name ?? "";
  const site = { id, name, span: cell.spanOf(rangeOf(node)), captures: capturesOf([...uses.values()], cell) };
  if (isClass(node)) return { ...site, ...describeClass(node, cell) };
  return {
    ...site,
    kind: "function",
    target: cell.targets.get(enclosure) ?? { kind: "nothing" },
    generator: node.generator === true,
    reaches: capturesOf(reachedUses(enclosure, cell.enclosures), cell),
    rootedBy,
  };
}

function capturesOf(uses: readonly Use[], cell: Analysis): Capture[] {
  return uses.flatMap(({ binding: { name, role, holder }, node, setupOnly }) =>
    holder ? [{ name, role, holder, span: cell.spanOf(rangeOf(node)), setupOnly }] : [],
  );
}

function describeClass(node: ClassNode, cell: Analysis): Omit<ClassSite, "id" | "name" | "span" | "captures"> {
  const members = node.body.body;
  const fields = members.flatMap((member): ClassField[] => {
    if (member.type !== "PropertyDefinition") return [];
    const name = keyName(member);
    if (name === undefined) return [];
    const isPrivate = member.key.type === "PrivateIdentifier";
    const nonSerialized = cell.marks.nonSerialized.has(member.key);
    return [{ name, isPrivate, isStatic: member.static, nonSerialized, span: cell.spanOf(rangeOf(member)) }];
  });
  return {
    kind: "class",
    serializable: cell.marks.serializable.has(node.body),
    fields,
    hasStaticState: members.some((m) => m.type === "StaticBlock" || (m.type === "PropertyDefinition" && m.static)),
    ahead: describeAhead(node, cell),
  };
}

function describeAhead(node: ClassNode, cell: Analysis): ClassSite["ahead"] {
  if (node.body.body.some((member) => member.type !== "StaticBlock" && member.computed)) return undefined;
  if (!node.superClass) return {};
  const mention = cell.mentions.get(node.superClass);
  const [parent] = mention ? capturesOf([{ ...mention, setupOnly: false }], cell) : [];
  const isDeclaredFirst = rangeOf(mention?.binding.id ?? cell.program)[0] <= rangeOf(node)[0];
  return parent?.holder.kind === "submission" && isDeclaredFirst ? { parent } : undefined;
}
