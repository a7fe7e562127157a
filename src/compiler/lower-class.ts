import type * as ES from "estree";
import { Builder } from "./build.ts";
import { refuse } from "./compile-error.ts";
import { RESERVED } from "./names.ts";
import { rangeOf } from "./positions.ts";
import { contains, type ClassNode } from "./tree.ts";
import { typed, type Marks } from "./typescript-nodes.ts";

/** Removes a node's decorators, and says whether it had any. Only `allowed` may be among them. */
export function takeMark(node: ES.Node, allowed?: "serializable" | "nonSerialized"): boolean {
  const decorators = typed(node).decorators ?? [];
  for (const { expression } of decorators) {
    const name = expression.type === "CallExpression" ? expression.callee : expression;
    if (name.type === "Identifier" && name.name === allowed) continue;
    const label = name.type === "Identifier" ? `The decorator @${name.name}` : "This decorator";
    refuse(expression, `${label} is not supported here. A class takes @serializable, and a field @nonSerialized.`);
  }
  Reflect.deleteProperty(node, "decorators");
  return decorators.length > 0;
}

/** Turns a class's marks into `marks`, and its parameter properties into fields. */
export function lowerClass(node: ClassNode, marks: Marks): void {
  if (takeMark(node, "serializable")) marks.serializable.add(node.body);
  for (const member of node.body.body) {
    if (member.type === "PropertyDefinition" && takeMark(member, "nonSerialized")) marks.nonSerialized.add(member.key);
  }
  const constructor = node.body.body.find((m) => m.type === "MethodDefinition" && m.kind === "constructor");
  if (constructor?.type === "MethodDefinition") lowerParameterProperties(node, constructor.value, marks);
}

function lowerParameterProperties(node: ClassNode, constructor: ES.FunctionExpression, marks: Marks): void {
  const fields: ES.PropertyDefinition[] = [];
  const setup: ES.Statement[] = [];
  constructor.params = constructor.params.map((param) => {
    const { parameter } = typed(param);
    if (!parameter) return param;
    const id = (parameter.type === "AssignmentPattern" ? parameter.left : parameter) as ES.Identifier;
    const build = new Builder(rangeOf(id));
    const key = build.name(id.name);
    if ([param, parameter, id].filter((part) => takeMark(part, "nonSerialized")).length) marks.nonSerialized.add(key);
    fields.push(build.node({ type: "PropertyDefinition", key, value: null, computed: false, static: false }));
    setup.push(build.assign(build.ofThis(key), build.name(id.name)));
    return parameter;
  });
  if (fields.length === 0) return;
  setup.push(...deferInitializers(node));
  node.body.body.unshift(...fields);
  const statements = constructor.body.body;
  const superCall = statements.findIndex(
    (s) =>
      s.type === "ExpressionStatement" &&
      s.expression.type === "CallExpression" &&
      s.expression.callee.type === "Super",
  );
  if (node.superClass && superCall < 0) {
    refuse(constructor, "A constructor with parameter properties must call super() as a statement of its own.");
  }
  statements.splice(superCall + 1, 0, ...setup);
}

/**
 * JavaScript runs field initializers before the constructor's body, too early to see a parameter property.
 * If one reads `this`, they all move to a private method, and the result is the call to it.
 */
function deferInitializers(node: ClassNode): ES.Statement[] {
  const fields = node.body.body.filter(
    (m): m is ES.PropertyDefinition => m.type === "PropertyDefinition" && !m.static && !m.computed,
  );
  if (!fields.some(({ value }) => value && contains(value, (n) => n.type === "ThisExpression"))) return [];
  const build = new Builder(rangeOf(node));
  const body = fields.flatMap((field) => {
    const { value } = field;
    field.value = null;
    return value ? [build.assign(build.ofThis(field.key), value)] : [];
  });
  const key = build.node({ type: "PrivateIdentifier", name: `${RESERVED}fields` });
  const value = build.node({ type: "FunctionExpression", params: [], body: build.block(body) });
  node.body.body.push(
    build.node({ type: "MethodDefinition", kind: "method", key, value, computed: false, static: false }),
  );
  return [build.statement(build.call(build.ofThis(key)))];
}
