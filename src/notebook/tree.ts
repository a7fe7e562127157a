import { isJson } from "./format.ts";
import { isCount } from "./table.ts";

export const TREE_MIME = "application/vnd.kindling.tree.v1+json";

/** A value that can be opened, or one inside it. */
export interface TreeNode {
  /** The property, index or map key that leads here. */
  readonly key?: string;
  /** A leaf's value, or a branch's class. */
  readonly text: string;
  readonly children?: readonly TreeNode[];
  /** How many further children were left out. */
  readonly more?: number;
}

/** The text of a value that should not be opened, or undefined for one that should. */
export type LeafText = (value: unknown) => string | undefined;

interface Branch {
  readonly value: object;
  readonly node: { key?: string; text: string; children: TreeNode[]; more?: number };
  readonly ancestors: readonly object[];
}

type Entry = readonly [key: string | undefined, property: PropertyDescriptor];

const MAX_DEPTH = 10;
const MAX_CHILDREN = 100;
const MAX_NODES = 2000;
const MAX_TEXT = 1000;
const TYPED_ARRAY = Reflect.getPrototypeOf(Uint8Array.prototype) ?? {};

/** A snapshot that calls no getter. It goes level by level, so that what the limits cut off is the deepest. */
export function valueTree(root: unknown, leafText: LeafText): TreeNode {
  const branches: Branch[] = [];
  let room = MAX_NODES;

  function nodeOf([key, property]: Entry, ancestors: readonly object[]): TreeNode {
    const named = key === undefined ? {} : { key: shorten(key) };
    if (!("value" in property)) return { ...named, text: property.get ? "[Getter]" : "[Setter]" };
    const value: unknown = property.value;
    const text = leafText(value);
    if (text !== undefined || typeof value !== "object" || value === null)
      return { ...named, text: shorten(text ?? String(value)) };
    if (ancestors.includes(value)) return { ...named, text: `[Circular ${className(value)}]` };
    const node = { ...named, text: className(value), children: [] };
    branches.push({ value, node, ancestors: [...ancestors, value] });
    return node;
  }

  const keyText = (key: unknown): string => leafText(key) ?? className(Object(key) as object);
  const tree = nodeOf([undefined, { value: root }], []);
  for (const { value, node, ancestors } of branches) {
    const size = sizeOf(value);
    const keys = size === undefined ? shownKeys(value) : [];
    const count = size ?? keys.length;
    const shown = ancestors.length > MAX_DEPTH ? 0 : Math.min(count, MAX_CHILDREN, room);
    const entries = size === undefined ? propertiesOf(value, keys) : itemsOf(value, size, keyText);
    for (const entry of entries) {
      if (node.children.length === shown) break;
      node.children.push(nodeOf(entry, ancestors));
    }
    room -= shown;
    if (size !== undefined) node.text += `(${size})`;
    if (count > shown) node.more = count - shown;
  }
  return tree;
}

function sizeOf(value: object): number | undefined {
  if (Array.isArray(value)) return value.length;
  try {
    if (value instanceof Map) return Reflect.get(Map.prototype, "size", value);
    if (value instanceof Set) return Reflect.get(Set.prototype, "size", value);
  } catch {
    // A proxy or a bare prototype passes for a collection without being one.
    return undefined;
  }
  const isTyped = ArrayBuffer.isView(value) && !(value instanceof DataView);
  return isTyped ? Number(Reflect.get(TYPED_ARRAY, "length", value)) : undefined;
}

function shownKeys(value: object): (string | symbol)[] {
  return Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key));
}

function* propertiesOf(value: object, keys: readonly (string | symbol)[]): Generator<Entry> {
  for (const key of keys) yield [String(key), ownProperty(value, key)];
}

function* itemsOf(items: object, size: number, keyText: (key: unknown) => string): Generator<Entry> {
  if (items instanceof Map) {
    for (const [key, value] of Map.prototype.entries.call(items) as Iterable<unknown[]>)
      yield [keyText(key), { value }];
  } else if (items instanceof Set) {
    for (const value of Set.prototype.values.call(items) as Iterable<unknown>) yield [undefined, { value }];
  } else {
    for (let index = 0; index < size; index++) yield [String(index), ownProperty(items, index)];
  }
}

function ownProperty(owner: object, key: PropertyKey): PropertyDescriptor {
  return Object.getOwnPropertyDescriptor(owner, key) ?? { value: undefined };
}

function className(value: object): string {
  const type: unknown = ownProperty(Reflect.getPrototypeOf(value) ?? {}, "constructor").value;
  const name: unknown = typeof type === "function" ? ownProperty(type, "name").value : undefined;
  return typeof name === "string" && name !== "" ? name : "Object";
}

function shorten(text: string): string {
  return text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text;
}

/** Holds a saved tree to the same limits. */
export function isTree(value: unknown): value is TreeNode {
  let room = MAX_NODES;
  const isNode = (node: unknown, depth: number): boolean => {
    if (!isJson(node) || room-- < 0 || depth > MAX_DEPTH) return false;
    const { key = "", text, children = [], more = 0 } = node;
    if (typeof key !== "string" || typeof text !== "string" || !isCount(more)) return false;
    return Array.isArray(children) && children.every((child) => isNode(child, depth + 1));
  };
  return isNode(value, 0);
}
