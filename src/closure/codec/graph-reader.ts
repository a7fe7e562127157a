import {
  ACCESSOR,
  CONFIGURABLE,
  ENUMERABLE,
  ORDINARY,
  WRITABLE,
  type Document,
  type GraphNode,
  type Shape,
  type Slot,
} from "./document.ts";

export interface NodeReader {
  /** The objects that `create` found ready made, which must stay as they are. */
  readonly borrowed: ReadonlySet<unknown>;
  /** Makes a node's object, empty. Its `args` and prototype exist by now, though they may be empty too. */
  create(node: GraphNode): unknown;
  /** Adds a node's items and private fields. */
  fill(object: never, node: GraphNode): void;
}

/** Rebuilds a graph without recursion: first every object, then what each one holds. */
export class GraphReader {
  private readonly objects: unknown[];
  private readonly made: Uint8Array;

  constructor(private readonly document: Document) {
    this.objects = new Array<unknown>(document.nodes.length);
    this.made = new Uint8Array(document.nodes.length);
  }

  readonly value = (slot: Slot | undefined): unknown => {
    if (typeof slot !== "object" || slot === null) return slot;
    if (slot.length === 1) return this.objects[slot[0]];
    return slot[0] === "number" ? Number(slot[1]) : slot[0] === "bigint" ? BigInt(slot[1]) : undefined;
  };

  /** Returns the root node's object. `finish` runs when all is filled, and before anything is frozen. */
  read(reader: NodeReader, finish: () => void): unknown {
    const { nodes, shapes } = this.document;
    for (let index = 0; index < nodes.length; index++) this.create(index, reader);
    const locks: [object, NonNullable<Shape["lock"]>][] = [];
    nodes.forEach((node, index) => {
      const object = this.objects[index] as object;
      if (reader.borrowed.has(object)) return;
      const shape = shapes[node[1]];
      if (node.length > 3) reader.fill(object as never, node);
      if (shape) this.define(object, shape, node[2]);
      if (shape?.lock) locks.push([object, shape.lock]);
    });
    finish();
    for (const [object, lock] of locks) (Object[lock] as (object: object) => void)(object);
    return this.objects[0];
  }

  private create(start: number, reader: NodeReader): void {
    const stack = [start];
    for (let index = stack.pop(); index !== undefined; index = stack.pop()) {
      const node = this.document.nodes[index];
      if (!node || this.made[index]) continue;
      const missing = node.length > 4 ? this.missing(node) : undefined;
      if (missing?.length) {
        stack.push(index);
        for (const other of missing) stack.push(other);
      } else {
        this.objects[index] = reader.create(node);
        this.made[index] = 1;
      }
    }
  }

  private missing([, , , , args = [], prototype = []]: GraphNode): number[] {
    const missing: number[] = [];
    for (const slot of [...args, ...prototype]) {
      if (typeof slot === "object" && slot?.length === 1 && !this.made[slot[0]]) missing.push(slot[0]);
    }
    return missing;
  }

  private define(object: object, { keys, flags }: Shape, values: readonly Slot[]): void {
    let next = 0;
    for (let i = 0; i < keys.length; i++) {
      const key = this.value(keys[i]) as string | symbol;
      const flag = flags[i] ?? ORDINARY;
      const value = this.value(values[next++]);
      if (flag === ORDINARY) {
        setOwn(object, key, value);
        continue;
      }
      const common = { enumerable: (flag & ENUMERABLE) !== 0, configurable: (flag & CONFIGURABLE) !== 0 };
      const own =
        flag & ACCESSOR
          ? { get: value, set: this.value(values[next++]) }
          : { value, writable: (flag & WRITABLE) !== 0 };
      Object.defineProperty(object, key, { ...common, ...own } as PropertyDescriptor);
    }
  }
}

/** Adds an ordinary property. Assignment is much faster, but would run an inherited setter. */
export function setOwn(object: object, key: string | symbol, value: unknown): void {
  if (key in object)
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  else (object as Record<string | symbol, unknown>)[key] = value;
}
