/*
 * A payload is a flat list of nodes, one for each object, so that neither depth nor cycles need recursion.
 * Its bytes are: the length of the JSON (4 bytes, little-endian), the JSON, then each ArrayBuffer's contents.
 */

/** A value: JSON's own primitives as themselves, `[n]` for node n, and a tagged pair for the other primitives. */
export type Slot = string | number | boolean | null | readonly [node: number] | readonly [tag: Tag, text: string];
type Tag = "undefined" | "number" | "bigint" | "hole";

export type GraphNode = [
  /** The name of a built-in type in `BASES`, or one of the kinds of code that the executor's `Reviver` knows. */
  kind: string,
  shape: number,
  /** A value for each of the shape's keys, or a getter and a setter. */
  values: Slot[],
  /** Added once every object exists: a collection's entries, or triples of holder, variable name and value. */
  items?: Slot[],
  /** Needed to create the object. */
  args?: Slot[],
  /** Present unless the prototype is that of `kind`. */
  prototype?: [Slot] | [],
  /** Triples of class, private name and value. */
  privates?: Slot[],
];

/** The own properties that many objects share. `flags` is empty when all are ordinary. */
export interface Shape {
  readonly keys: readonly Slot[];
  readonly flags: readonly number[];
  readonly lock?: "preventExtensions" | "seal" | "freeze";
}

export const WRITABLE = 1;
export const ENUMERABLE = 2;
export const CONFIGURABLE = 4;
export const ACCESSOR = 8;
export const ORDINARY = WRITABLE | ENUMERABLE | CONFIGURABLE;

export interface Document {
  /** Node 0 is the root. */
  readonly nodes: readonly GraphNode[];
  readonly shapes: readonly Shape[];
  readonly buffers: readonly Uint8Array[];
}

export const SIZE_LIMIT = 256 * 2 ** 20;

export const UNDEFINED: Slot = ["undefined", ""];
export const HOLE: Slot = ["hole", ""];

const HEADER = 4;

/** Undefined if the bytes would be more than `limit`. */
export function toBytes({ nodes, shapes, buffers }: Document, limit: number): Uint8Array | undefined {
  const lengths = buffers.map((buffer) => buffer.length);
  const text = stringify([nodes, shapes, lengths]);
  if (text === undefined || text.length > limit) return undefined;
  const json = new TextEncoder().encode(text);
  const size = lengths.reduce((sum, length) => sum + length, HEADER + json.length);
  if (size > limit) return undefined;
  const bytes = new Uint8Array(size);
  new DataView(bytes.buffer).setUint32(0, json.length, true);
  let offset = HEADER;
  for (const part of [json, ...buffers]) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

function stringify(value: unknown): string | undefined {
  try {
    return JSON.stringify(value);
  } catch {
    // The text would be longer than the engine's longest string.
    return undefined;
  }
}

export function fromBytes(bytes: Uint8Array): Document {
  let offset = HEADER + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const json = new TextDecoder().decode(bytes.subarray(HEADER, offset));
  const [nodes, shapes, lengths] = JSON.parse(json) as [GraphNode[], Shape[], number[]];
  return { nodes, shapes, buffers: lengths.map((length) => bytes.subarray(offset, (offset += length))) };
}
