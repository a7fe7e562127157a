import { analyze } from "eslint-scope";
import type * as ES from "estree";
import type { CompileContext, Declaration, EarlierName, Holder, Role } from "./model.ts";
import { isFunction, walk } from "./tree.ts";
import type { Marks } from "./typescript-nodes.ts";

/** A variable. It is declared in this cell (`scope`), in an earlier one (`earlier`), or else it is a static. */
export interface Binding {
  readonly name: string;
  readonly role: Role;
  readonly constant: boolean;
  readonly holder?: Holder;
  readonly earlier?: EarlierName;
  /** The node whose scope declares it. */
  readonly scope?: ES.Node;
  readonly keyword?: Declaration["keyword"];
  readonly id?: ES.Node;
  readonly definition?: ES.Node;
}

export interface Mention {
  readonly node: ES.Node;
  readonly binding: Binding;
  readonly writes: boolean;
}

export interface Bindings {
  readonly program: ES.Program;
  readonly parents: ReadonlyMap<ES.Node, ES.Node>;
  /** By identifier or `this`, in source order. A name that resolves to a global has none. */
  readonly mentions: ReadonlyMap<ES.Node, Mention>;
  /** By the node that opens the scope. */
  readonly declared: ReadonlyMap<ES.Node, readonly Binding[]>;
}

type Variable = ReturnType<typeof analyze>["scopes"][number]["variables"][number];

/** Each ancestor of a node, innermost first, with the child through which it is reached. */
export function* ancestors(node: ES.Node, parents: Bindings["parents"]): Generator<[ES.Node, ES.Node]> {
  for (let child = node, parent = parents.get(node); parent; child = parent, parent = parents.get(parent)) {
    yield [parent, child];
  }
}

/** The node that gives `this`, `super` and `new.target` their meaning at `node`. */
export function receiverScope(node: ES.Node, parents: Bindings["parents"]): ES.Node | undefined {
  for (const [parent, child] of ancestors(node, parents)) {
    if (isFunction(parent) && parent.type !== "ArrowFunctionExpression") return parent;
    if (parent.type === "StaticBlock" || (parent.type === "PropertyDefinition" && parent.value === child))
      return parent;
  }
  return undefined;
}

/** Finds the variable that each name in a cell means. */
export function bind(program: ES.Program, marks: Marks, context: CompileContext): Bindings {
  const { scopes } = analyze(program, { ecmaVersion: 2022, sourceType: "module", ignoreEval: true });
  const declared = new Map<ES.Node, Binding[]>();
  const holders = new Map<ES.Node, Holder>([[program, { kind: "submission", id: context.submission }]]);
  const declare = (scope: ES.Node, binding: Binding): Binding => {
    const holder = holders.get(scope) ?? { kind: "scope", id: holders.size };
    const placed = { ...binding, scope, holder };
    holders.set(scope, holder);
    declared.set(scope, declared.get(scope) ?? []);
    declared.get(scope)?.push(placed);
    return placed;
  };

  const own = new Map<unknown, Binding>();
  for (const scope of scopes) {
    for (const variable of scope.variables) own.set(variable, declare(scope.block, describe(variable, marks)));
  }
  const outside = new Map<string, Binding | undefined>();
  const resolved = new Map<unknown, Mention>();
  for (const reference of scopes.flatMap((scope) => scope.references)) {
    const node = reference.identifier as ES.Identifier;
    if (!reference.resolved && !outside.has(node.name)) outside.set(node.name, outsideBinding(node.name, context));
    const binding = reference.resolved ? own.get(reference.resolved) : outside.get(node.name);
    if (binding && !reference.init) resolved.set(node, { node, binding, writes: reference.isWrite() });
  }

  const parents = new Map<ES.Node, ES.Node>();
  const mentions = new Map<ES.Node, Mention>();
  walk(program, (node, parent) => {
    if (parent) parents.set(node, parent);
    const mention = resolved.get(node);
    if (mention) mentions.set(node, mention);
    const scope = node.type === "ThisExpression" ? receiverScope(node, parents) : undefined;
    if (!scope) return;
    const binding =
      declared.get(scope)?.find(({ name }) => name === "this") ??
      declare(scope, { name: "this", role: "field", constant: true, keyword: "this" });
    mentions.set(node, { node, binding, writes: false });
  });
  return { program, parents, mentions, declared };
}

function describe({ name, defs }: Variable, marks: Marks): Binding {
  const definition = defs.at(-1);
  const found = { name, id: definition?.name, definition: definition?.node as ES.Node | undefined };
  if (definition?.type === "FunctionName") return { ...found, role: "method", keyword: "function", constant: false };
  if (definition?.type === "ClassName") return { ...found, role: "type", keyword: "class", constant: false };
  if (definition?.type !== "Variable") return { ...found, role: "field", keyword: "parameter", constant: false };
  if (marks.enums.has(definition.name)) return { ...found, role: "type", keyword: "enum", constant: true };
  const keyword = definition.parent.kind as "const" | "let" | "var";
  return { ...found, role: "field", keyword, constant: keyword === "const" };
}

function outsideBinding(name: string, context: CompileContext): Binding | undefined {
  const earlier = context.earlier(name);
  if (!earlier) return context.isStatic(name) ? { name, role: "type", constant: true } : undefined;
  const holder: Holder = { kind: "submission", id: earlier.submission };
  return { name, role: earlier.role, constant: earlier.constant, holder, earlier };
}
