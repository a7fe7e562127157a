import type * as ES from "estree";
import { cellOf, type Draft } from "./draft.ts";
import type { Subject } from "./forecast.ts";
import { endOf, lastName, nodesIn, startOf, withSyntax, type ParsedCell } from "./syntax.ts";

/** Methods that the language calls without their name being written. */
const IMPLICIT = ["toString", "toJSON", "valueOf"];
/** Functions that read every member of their argument. */
const REFLECTIVE = /^(stringify|keys|values|entries|assign|structuredClone|log)$/;

/** False only if neither a UDF nor any method that it may call can read a member of this name. */
export function mayReadMember({ home, site }: Subject, member: string, draft: Draft): boolean {
  const functions = site.reaches.flatMap(({ name, holder }) => {
    const sites = holder.kind === "submission" ? cellOf(draft, holder.id)?.sites : home.sites;
    return sites?.filter((other) => other.kind === "function" && other.name === name) ?? [];
  });
  const cells = draft.cells.filter(({ sites }) => sites.some(({ kind }) => kind === "class")).map(withSyntax);
  const nodes = new Set([site, ...functions].flatMap(({ span }) => nodesIn(home, span)));
  const names = new Set<string>();
  const follow = (name: string): void => {
    if (!names.has(name)) for (const node of cells.flatMap((cell) => methodNodes(cell, name))) nodes.add(node);
    names.add(name);
  };
  IMPLICIT.forEach(follow);
  for (const node of nodes) {
    if (readsAnything(node)) return true;
    const name = node.type === "Literal" ? String(node.value) : lastName(node);
    if (name !== undefined) follow(name);
  }
  return names.has(member);
}

function methodNodes(cell: ParsedCell, name: string): ES.Node[] {
  return [...cell.parents.keys()]
    .filter((node) => node.type === "MethodDefinition" && lastName(node.key) === name)
    .flatMap((node) => nodesIn(cell, { start: startOf(node), end: endOf(node) }));
}

function readsAnything(node: ES.Node): boolean {
  if (node.type === "CallExpression") return REFLECTIVE.test(lastName(node.callee) ?? "");
  if (node.type === "MemberExpression") return node.computed && node.object.type !== "MemberExpression";
  return node.type === "SpreadElement" || node.type === "RestElement" || node.type === "ForInStatement";
}
