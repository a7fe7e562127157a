import type { ClassField } from "../../compiler/index.ts";
import { BASE_BY_PROTOTYPE, type Base } from "../codec/bases.ts";
import { isProxy } from "../driver/proxies.ts";
import type { World } from "../driver/world.ts";
import { ownConstructor, prototypeChain, type AnyFunction, type PrivateAccess } from "../objects.ts";
import type { Problem } from "../refusal.ts";
import { driverOnlyName } from "../spark-objects.ts";

export interface PrivateField {
  readonly owner: AnyFunction;
  readonly name: string;
  readonly access: PrivateAccess;
}

/** What all the objects with one prototype have in common. */
export interface Lineage {
  /** The built-in type at the root, unless the prototype chain ends without one. */
  base?: Base;
  /** Why no rules can take such an object. */
  refused?: Problem;
  /** Why the dotnet rules cannot. */
  unmarked?: Problem;
  /** The name of a driver-only class that has been marked serializable. */
  placeholder?: string;
  readonly skipped: Set<string | symbol>;
  readonly privates: PrivateField[];
}

export const PROXY: Problem = { kind: "unmarked", what: "native", type: "Proxy", name: "Proxy" };

export function lineageOf(start: object | null, world: World): Lineage {
  const lineage: Lineage = { skipped: new Set(), privates: [] };
  for (const prototype of prototypeChain(start)) {
    if (isProxy(prototype)) return { ...lineage, refused: PROXY };
    lineage.base = BASE_BY_PROTOTYPE.get(prototype);
    const dotnetName = lineage.base?.unmarkedAs;
    if (dotnetName) lineage.unmarked ??= { kind: "unmarked", what: "library", ...namesOf(dotnetName) };
    if (lineage.base) break;
    const type = world.typeAt(prototype);
    if (type === undefined) continue;
    const owner = ownConstructor(prototype);
    const code = owner && world.codeOf(owner);
    if (!code) return { ...lineage, ...foreign(prototype, type, world) };
    const { site, location } = code;
    if (!world.marked.has(owner) && !(site.kind === "class" && site.serializable)) {
      lineage.unmarked ??= { kind: "unmarked", what: "class", type, name: site.name || owner.name, location };
    }
    if (site.kind !== "class") continue;
    const fields = site.fields.filter((field) => !field.isStatic);
    for (const field of fields) if (field.nonSerialized && !field.isPrivate) lineage.skipped.add(field.name);
    lineage.privates.push(...privateFields(owner, fields, world));
  }
  return lineage;
}

export function privateFields(owner: AnyFunction, fields: readonly ClassField[], world: World): PrivateField[] {
  const privates = world.runtime.classes.get(owner)?.privates;
  return fields.flatMap(({ name, isPrivate, nonSerialized }) => {
    const access = privates?.[name];
    return isPrivate && access && !nonSerialized ? [{ owner, name, access }] : [];
  });
}

/** A class that the user did not write: one of Spark's, or one whose state only the engine can see. */
function foreign(start: object, type: string, world: World): Pick<Lineage, "refused" | "placeholder"> {
  for (const prototype of prototypeChain(start)) {
    const dotnetName = driverOnlyName(prototype);
    if (dotnetName === undefined) continue;
    const names = namesOf(dotnetName);
    if (world.marked.has(ownConstructor(prototype) ?? prototype)) return { placeholder: names.name };
    return { refused: { kind: "unmarked", what: "driverOnly", ...names } };
  }
  return { refused: { kind: "unmarked", what: "native", type, name: type } };
}

function namesOf(dotnetName: string): { type: string; name: string } {
  return { type: dotnetName, name: dotnetName.slice(dotnetName.lastIndexOf(".") + 1) };
}
