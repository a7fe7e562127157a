import type { Capture, ClassSite } from "../../compiler/index.ts";
import type { GraphNode, Slot } from "../codec/document.ts";
import type { ClassOrigin } from "../driver/runtime.ts";
import { locationOf, UNASSIGNED } from "../driver/submission.ts";
import { nestedTypeName, type Code, type World } from "../driver/world.ts";
import { isFunction, ownValue, type AnyFunction } from "../objects.ts";
import { isUdf } from "../spark-objects.ts";
import { classAhead } from "./class-ahead.ts";
import { describePrivates } from "./data.ts";
import { privateFields } from "./lineage.ts";
import type { Session } from "./session.ts";

/** The node of a function or class that is not a built-in. */
export function describeCode(fn: AnyFunction, session: Session): GraphNode {
  const { world, writer } = session;
  const asCode = (value: unknown): Slot => writer.slot(value, undefined, true);
  const member = world.runtime.members.get(fn);
  if (member) return ["member", 0, [], [], [asCode(member.owner), member.isStatic, asCode(member.key), member.part]];
  const bound = world.runtime.bound.get(fn);
  if (bound) {
    const args = [asCode(bound.target), asCode(bound.receiver), ...bound.args.map((arg, i) => writer.slot(arg, i))];
    return ["bound", ...writer.properties(fn, addedKeys(fn, world)), [], args];
  }
  const code = world.codeOf(fn);
  if (!code) return session.refuse({ kind: "delegate", what: isUdf(fn) ? "udf" : "foreign" });
  const { origin, site, location } = code;
  session.submissions.add(origin.submission);
  if (site.kind === "class") return describeClass(fn, code, site, session);
  if (site.rootedBy) session.refuse({ kind: "rooted", syntax: site.rootedBy, location });
  const items = takeCaptures(site.captures, code, session);
  const hasPrototype = Object.hasOwn(fn, "prototype") && !site.generator;
  const keys = [...(hasPrototype ? ["prototype"] : []), ...addedKeys(fn, world)];
  return ["function", ...writer.properties(fn, keys), items, [...siteArgs(fn, code), ...holderArgs(code, session)]];
}

/** The node of a class's prototype: whatever has been added to it since the class was made. */
export function describePrototype(prototype: object, owner: AnyFunction, session: Session): GraphNode {
  const { writer, world } = session;
  const args = [writer.slot(owner, undefined, true)];
  return ["prototype", ...writer.properties(prototype, addedKeys(prototype, world)), [], args];
}

function describeClass(type: AnyFunction, code: Code, site: ClassSite, session: Session): GraphNode {
  const { world, writer, rules } = session;
  const copiesStatics = rules === "portable";
  const read = site.captures.find(({ holder, role }) => holder.kind === "submission" && role !== "type");
  if (read && rules === "dotnet") {
    const location = locationOf(code.origin.submission, read.span);
    session.refuse({ kind: "classReadsCell", type: nestedTypeName(code, type), name: read.name, location });
  }
  const { serial, keys } = code.origin as ClassOrigin;
  const args = [
    ...siteArgs(type, code),
    serial,
    isStateless(type, world),
    !copiesStatics,
    writer.slot(parentOf(type), undefined, true),
    keys.length,
    ...keys.map((key) => writer.slot(key)),
    ...holderArgs(code, session),
  ];
  const captures = site.captures.filter(({ setupOnly }) => !setupOnly || !copiesStatics);
  const items = takeCaptures(captures, code, session);
  writer.slot(type.prototype, undefined, true);
  if (!copiesStatics) return ["class", 0, [], items, args];

  const statics = site.fields.filter(({ isStatic }) => isStatic);
  const isKept = (key: string | symbol): boolean => !statics.some((field) => field.nonSerialized && field.name === key);
  const privates = describePrivates(type, privateFields(type, statics, world), writer);
  return ["class", ...writer.properties(type, addedKeys(type, world).filter(isKept)), items, args, [], privates];
}

/** Null also for a class without `extends`, whose shipped code ignores it. */
function parentOf(type: AnyFunction): unknown {
  const parent = Reflect.getPrototypeOf(type);
  return parent === Function.prototype ? null : parent;
}

function siteArgs(fn: AnyFunction, { origin }: Code): Slot[] {
  const name = ownValue(fn, "name");
  return [origin.submission, origin.site, typeof name === "string" ? name : null];
}

function holderArgs({ origin }: Code, session: Session): Slot[] {
  const holders = session.world.submission(origin.submission).cell.shipped[origin.site]?.holders ?? [];
  return holders.map((holder) => session.writer.slot(session.holder(holder, origin)));
}

function takeCaptures(captures: readonly Capture[], { origin }: Code, session: Session): Slot[] {
  return captures.flatMap((capture) => {
    const holder = session.holder(capture.holder, origin);
    if (holder.taken.has(capture.name)) return [];
    let value = holder.read(capture.name);
    if (value === UNASSIGNED && session.rules === "dotnet") value = classAhead(capture, session.world);
    return session.variable(holder, value, session.stepTo(holder, capture.name, value, { capture, origin }));
  });
}

const BORN_WITH = new Set<string | symbol>(["length", "name", "prototype", "constructor"]);

/** The own keys of a function or prototype that its source does not make. */
function addedKeys(object: object, { runtime }: World): (string | symbol)[] {
  return Reflect.ownKeys(object).filter((key) => {
    const property = Reflect.getOwnPropertyDescriptor(object, key) as Record<string, unknown>;
    if (BORN_WITH.has(key) && !property.enumerable) return false;
    return [property.value, property.get, property.set].every((part) => {
      const member = isFunction(part) ? runtime.members.get(part) : undefined;
      return member?.key !== key || (member.isStatic ? member.owner : member.owner.prototype) !== object;
    });
  });
}

/** Whether a class is code and nothing else, so that an executor may keep one copy of it for every payload. */
function isStateless(start: AnyFunction, world: World): boolean {
  const classes = new Set([start]);
  for (const type of classes) {
    if (world.builtinPath(type)) continue;
    const code = world.codeOf(type);
    if (code?.site.kind !== "class" || code.site.hasStaticState) return false;
    const isChanged = (object: object): boolean => !Object.isExtensible(object) || addedKeys(object, world).length > 0;
    if (isChanged(type) || isChanged(type.prototype as object)) return false;
    const parent = parentOf(type);
    if (isFunction(parent)) classes.add(parent);
    for (const { role, holder, name } of code.site.captures) {
      if (role !== "type" || holder.kind !== "submission") return false;
      const other = world.submission(holder.id).read(name);
      if (other === UNASSIGNED) return false;
      if (isFunction(other)) classes.add(other);
    }
  }
  return true;
}
