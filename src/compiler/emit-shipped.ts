import type * as ES from "estree";
import type { Analysis } from "./analysis.ts";
import type { Enclosure } from "./captures.ts";
import { recordDates } from "./dates.ts";
import type { Holder, ShippedSite } from "./model.ts";
import { holderName, RESERVED, RUNTIME, STATICS } from "./names.ts";
import { js, named, print } from "./print.ts";
import { detachPrivateMembers, privateAccessors } from "./private-members.ts";
import { redirect } from "./redirect.ts";
import { isClass, keyName, rewrite, type ClassNode } from "./tree.ts";

const PARENT = `${RESERVED}parent`;
const KEYS = `${RESERVED}keys`;
const BLANK = `${RUNTIME}.blank`;

type Member = ES.ClassBody["body"][number];

/** A function or class as an executor makes it. Each variable that it captures is a property of a holder. */
export function emitShipped({ node, uses, rootedBy }: Enclosure, cell: Analysis): ShippedSite {
  if (rootedBy) return { code: "", positions: [], holders: [], statics: [] };
  const holders = new Map<string, Holder>();
  const statics: string[] = [];
  for (const { name, holder } of uses.keys()) {
    if (holder) holders.set(holderName(holder), holder);
    else statics.push(name);
  }
  const throughHolders = redirect(cell, ({ binding, writes }) => {
    if (!binding.holder || !uses.has(binding)) return undefined;
    const holder = holderName(binding.holder);
    return `${writes && binding.constant ? `${RUNTIME}.constants` : holder}.${binding.name}`;
  });
  const detach = detachPrivateMembers(node, cell);
  const dates = recordDates(cell);
  const copy = rewrite(node, (copy, original) => dates(detach(throughHolders(copy, original), original), original));
  const value = isClass(copy) && isClass(node) ? rebuildable(copy, privateAccessors(node)) : copy;
  const script =
    print(js`(() => { "use strict"; return function (${RUNTIME}, ${STATICS}, [${[...holders.keys()].join(", ")}], ${PARENT}, ${KEYS}) {
const { ${statics.join(", ")} } = ${STATICS};
return (${anonymousIfDeclared(value)}); }; })()`);
  return { ...script, holders: [...holders.values()], statics };
}

/** A declaration's name belongs to the scope around it. */
function anonymousIfDeclared(node: ES.Node): ES.Node {
  return node.type === "FunctionDeclaration" ? { ...node, type: "FunctionExpression", id: null } : node;
}

/**
 * A class that runs none of the user's code as it is made: its parent and computed keys are passed in, and its
 * static initializers wait in a function. While the runtime's `blank` is set, `new` runs none of it either.
 */
function rebuildable(node: ClassNode, accessors: string): ClassNode {
  const setup: ES.Node[] = [];
  let keys = 0;
  const members = node.body.body.flatMap((original): Member[] => {
    if (original.type === "StaticBlock") {
      setup.push(js`(() => { ${original.body} })();`);
      return [];
    }
    const member = original.computed ? { ...original, key: js`${KEYS}[${String(keys++)}]` } : original;
    if (member.type === "MethodDefinition") return [member.kind === "constructor" ? skippable(member, node) : member];
    if (!member.value) return [member];
    const value = named(keyName(member), member.value);
    if (!member.static) return [{ ...member, value: js`${BLANK} ? void 0 : (${value})` }];
    const isDotted = !member.computed && member.key.type !== "Literal";
    setup.push(isDotted ? js`this.${member.key} = ${value};` : js`this[${member.key}] = ${value};`);
    return [{ ...member, value: null }];
  });
  const extra = [js`static { ${RUNTIME}.define(this, ${accessors}, () => { ${setup} }); }`];
  if (node.superClass && !members.some((m) => m.type === "MethodDefinition" && m.kind === "constructor")) {
    extra.push(js`constructor(...args) { super(...(${BLANK} ? ${BLANK}(${PARENT}) : args)); }`);
  }
  const body = [...(extra as unknown as Member[]), ...members];
  return { ...node, superClass: node.superClass && js`${PARENT}`, body: { ...node.body, body } };
}

function skippable(constructor: ES.MethodDefinition, owner: ClassNode): ES.MethodDefinition {
  const skip = js`if (${BLANK}) { ${owner.superClass ? `super(...${BLANK}(${PARENT}));` : ""} return; }`;
  const { value } = constructor;
  return { ...constructor, value: { ...value, body: { ...value.body, body: [skip, ...value.body.body] } } };
}
