import type { Base } from "../codec/bases.ts";
import { HOLE, type GraphNode, type Slot } from "../codec/document.ts";
import type { GraphWriter } from "../codec/graph-writer.ts";
import type { Lineage, PrivateField } from "./lineage.ts";
import type { Session } from "./session.ts";

/** Listing a longer array's keys, only to find named properties, would cost more than writing its elements. */
const LONGEST_SCANNED = 65_536;
const LONGEST_SCANNED_VIEW = 1024;

type Key = string | symbol;

/** The node of an object that is not code. */
export function describeData(value: object, lineage: Lineage, session: Session): GraphNode {
  const { writer } = session;
  const { base, skipped } = lineage;
  const prototype = Reflect.getPrototypeOf(value);
  const isDirect = prototype === base?.type.prototype;
  if (isDirect && base.kind === "Object") {
    const [shape, values] = writer.properties(value, Reflect.ownKeys(value));
    return ["Object", shape, values];
  }

  // The class comes first, so that a class that cannot travel is reported before its instance's members.
  const parent: GraphNode[5] = isDirect ? [] : [writer.slot(prototype, undefined, true)];
  const isArray = Array.isArray(value);
  const { items, keys } = isArray ? arrayParts(value, isDirect, session) : otherParts(value, base, isDirect, session);
  const read = (object: object, key: Key): PropertyDescriptor | undefined => {
    const property = Reflect.getOwnPropertyDescriptor(object, key);
    if (skipped.has(key)) return { value: undefined, writable: true, enumerable: true, configurable: true };
    // Some engines keep an error's stack behind an accessor of their own.
    const isStack = key === "stack" && object instanceof Error;
    return isStack ? { value: object.stack, writable: true, configurable: true } : property;
  };
  const [shape, values] = writer.properties(value, keys, read);
  // An array is known by what it is, since its prototype may have been replaced.
  const kind = isArray ? "Array" : (base?.kind ?? "Object");
  if (isDirect && isArray) return [kind, shape, values, items];
  const args = (base?.args?.(value as never) ?? []).map((arg) => writer.slot(arg));
  return [kind, shape, values, items, args, parent, describePrivates(value, lineage.privates, writer)];
}

export function describePrivates(value: object, fields: readonly PrivateField[], writer: GraphWriter): Slot[] {
  return fields.flatMap(({ owner, name, access }) =>
    access.has(value) ? [writer.slot(owner, undefined, true), name, writer.slot(access.get(value), name)] : [],
  );
}

interface Parts {
  readonly items: Slot[];
  readonly keys: Key[];
}

function arrayParts(array: readonly unknown[], isDirect: boolean, session: Session): Parts {
  const { writer } = session;
  const items: Slot[] = [];
  let holes = 0;
  for (let index = 0; index < array.length; index++) {
    const item = array[index];
    const isHole = item === undefined && !(index in array);
    // A sparse array can be billions long, so it travels as its properties.
    if (isHole && ++holes > LONGEST_SCANNED) return sparseParts(array);
    items.push(isHole ? HOLE : writer.slot(item, index));
  }
  if (isDirect && array.length > LONGEST_SCANNED) return { items, keys: probedKeys(array, session) };
  // Own keys come in the order: indices, "length", the rest.
  return { items, keys: Reflect.ownKeys(array).slice(array.length - holes + 1) };
}

function sparseParts(array: readonly unknown[]): Parts {
  return { items: [], keys: Reflect.ownKeys(array) };
}

function otherParts(value: object, base: Base | undefined, isDirect: boolean, session: Session): Parts {
  const { writer } = session;
  const items =
    value instanceof ArrayBuffer
      ? [writer.buffer(new Uint8Array(value))]
      : (base?.items?.(value as never) ?? []).map((item, position) => writer.slot(item, position));
  const ownKey = base?.ownKey;
  if (!ownKey) return { items, keys: Reflect.ownKeys(value) };
  const isLong = ArrayBuffer.isView(value) && (value as Uint8Array).length > LONGEST_SCANNED_VIEW;
  const keys = isDirect && isLong ? probedKeys(value, session) : Reflect.ownKeys(value);
  return { items, keys: keys.filter((key) => typeof key === "symbol" || !ownKey(value as never, key)) };
}

/** A long array's named properties, found by trying every name that the cells spell out. */
function probedKeys(array: object, session: Session): Key[] {
  const names = [...session.world.words].filter((word) => word !== "length" && Object.hasOwn(array, word));
  return [...names, ...Object.getOwnPropertySymbols(array)];
}
