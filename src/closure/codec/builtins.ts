import { dictionaryToJson } from "../../plan/index.ts";
import type { Statics } from "../contracts.ts";
import { isObject, ownValue } from "../objects.ts";
import { BASES } from "./bases.ts";

/** The globals that every worker has. */
const GLOBALS =
  `Array BigInt Boolean Date Function Intl JSON Map Math Number Object Promise Reflect RegExp Set String Symbol
  WeakMap WeakRef WeakSet TextDecoder TextEncoder URL URLSearchParams atob btoa decodeURI decodeURIComponent encodeURI
  encodeURIComponent isFinite isNaN parseFloat parseInt structuredClone`.split(/\s+/);

/** Names a value that both sides already have, as a path such as `["Math", "sqrt"]`. */
export type BuiltinPath = readonly string[];

export function builtinRoots(statics: Statics): Statics {
  return {
    ...statics,
    dictionaryToJson,
    ...Object.fromEntries(GLOBALS.map((name) => [name, Reflect.get(globalThis, name)])),
    ...Object.fromEntries(BASES.map(({ kind, type }) => [kind, type])),
  };
}

/** Each root, its functions and symbols, and the same for its prototype. */
export function indexBuiltins(roots: Statics): ReadonlyMap<unknown, BuiltinPath> {
  const paths = new Map<unknown, BuiltinPath>();
  const addMembers = (owner: unknown, path: BuiltinPath): void => {
    if (!isObject(owner)) return;
    paths.set(owner, path);
    for (const key of Object.getOwnPropertyNames(owner)) {
      const member = ownValue(owner, key);
      const isCode = typeof member === "function" || typeof member === "symbol";
      if (isCode && !paths.has(member)) paths.set(member, [...path, key]);
    }
  };
  for (const [name, root] of Object.entries(roots)) {
    addMembers(root, [name]);
    if (typeof root === "function") addMembers(root.prototype, [name, "prototype"]);
  }
  return paths;
}

export function resolveBuiltin(roots: Statics, path: BuiltinPath): unknown {
  return path.reduce<unknown>((owner, key) => (isObject(owner) ? Reflect.get(owner, key) : undefined), roots);
}
