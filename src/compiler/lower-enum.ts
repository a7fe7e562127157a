import type * as ES from "estree";
import { Builder } from "./build.ts";
import { RESERVED, RUNTIME } from "./names.ts";
import { contains } from "./tree.ts";
import type { EnumNode } from "./typescript-nodes.ts";

/** `enum E { A, B = A + 2 }` becomes a constant, built in a scope where initializers see the earlier members. */
export function lowerEnum(node: EnumNode): ES.VariableDeclaration {
  const build = new Builder(node.range);
  const self = node.id.name;
  const isMentioned = (name: string): boolean =>
    node.members.some(
      ({ initializer }) => initializer && contains(initializer, (n) => n.type === "Identifier" && n.name === name),
    );
  const body: ES.Statement[] = [
    build.constant(build.name(self), build.node({ type: "ObjectExpression", properties: [] })),
  ];
  let next: ES.Expression = build.literal(0);
  for (const [index, member] of node.members.entries()) {
    const name = member.id.type === "Identifier" ? member.id.name : String(member.id.value);
    const local = name !== self && isMentioned(name) ? name : `${RESERVED}e${String(index)}`;
    const add = build.member(build.name(RUNTIME), build.name("enumMember"));
    const value = build.call(add, build.name(self), build.literal(name), member.initializer ?? next);
    body.push(build.constant(build.name(local), value));
    next = build.node({ type: "BinaryExpression", operator: "+", left: build.name(local), right: build.literal(1) });
  }
  body.push(build.node({ type: "ReturnStatement", argument: build.name(self) }));
  const make = build.node({ type: "ArrowFunctionExpression", params: [], body: build.block(body), expression: false });
  return build.constant(node.id, build.call(make));
}
