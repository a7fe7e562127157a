import type { Step } from "../refusal.ts";
import {
  ACCESSOR,
  CONFIGURABLE,
  ENUMERABLE,
  ORDINARY,
  UNDEFINED,
  WRITABLE,
  type Document,
  type GraphNode,
  type Shape,
  type Slot,
} from "./document.ts";

/** How a value is reached: a step, a property's key, or a position among a collection's items. */
export type Via = Step | string | symbol | number | undefined;

export interface Visit {
  readonly value: object | symbol;
  readonly index: number;
  readonly parent: Visit | undefined;
  readonly via: Via;
  /** Reached as code or as a target, which needs no mark. */
  readonly exempt: boolean;
  /** Its node is already written, and it is visited again only to be judged as data. */
  readonly again: boolean;
}

/** Walks a graph depth first without recursion, keeping cycles and shared references. */
export class GraphWriter {
  private readonly nodes: GraphNode[] = [];
  private readonly shapes: Shape[] = [{ keys: [], flags: [] }];
  private readonly shapeIds = new Map<string, number>();
  private readonly buffers: Uint8Array[] = [];
  private readonly seen = new Map<unknown, Visit>();
  private readonly found: Visit[] = [];
  private lastShape = 0;
  current: Visit | undefined;
  /** The bytes so far are at least this many. */
  size = 0;

  /** `describe` gives each visit's node, calling `slot` for what the value holds. */
  write(root: object, describe: (visit: Visit) => GraphNode | undefined): Document {
    const stack: Visit[] = [];
    this.slot(root, undefined, true);
    for (;;) {
      for (let visit = this.found.pop(); visit; visit = this.found.pop()) stack.push(visit);
      this.current = stack.pop();
      if (!this.current) return { nodes: this.nodes, shapes: this.shapes, buffers: this.buffers };
      const node = describe(this.current);
      if (node) this.nodes[this.current.index] = node;
    }
  }

  slot(value: unknown, via?: Via, exempt = false): Slot {
    this.size += typeof value === "string" ? value.length + 2 : 2;
    switch (typeof value) {
      case "string":
      case "boolean":
        return value;
      case "number":
        if (Object.is(value, -0)) return ["number", "-0"];
        return Number.isFinite(value) ? value : ["number", String(value)];
      case "undefined":
        return UNDEFINED;
      case "bigint":
        return ["bigint", String(value)];
      default:
        return value === null ? null : [this.visit(value as object | symbol, via, exempt)];
    }
  }

  /** Stores raw bytes beside the nodes, and returns their position among the buffers. */
  buffer(bytes: Uint8Array): number {
    this.size += bytes.length;
    return this.buffers.push(bytes) - 1;
  }

  /** The shape and values of some of an object's own properties. `read` may stand in for a descriptor. */
  properties(
    object: object,
    keys: readonly (string | symbol)[],
    read: (object: object, key: string | symbol) => PropertyDescriptor | undefined = Reflect.getOwnPropertyDescriptor,
  ): [shape: number, values: Slot[]] {
    const values: Slot[] = [];
    const flags: number[] = [];
    for (const key of keys) {
      const property: Record<string, unknown> = (read(object, key) ?? {}) as Record<string, unknown>;
      const isAccessor = "get" in property;
      const { value } = property;
      if (isAccessor) values.push(this.slot(property.get, key), this.slot(property.set, key));
      else values.push(this.slot(value, key, key === "constructor" && typeof value === "function"));
      flags.push(
        (property.writable ? WRITABLE : 0) |
          (property.enumerable ? ENUMERABLE : 0) |
          (property.configurable ? CONFIGURABLE : 0) |
          (isAccessor ? ACCESSOR : 0),
      );
    }
    return [this.shape(keys, flags.every((flag) => flag === ORDINARY) ? [] : flags, lockOf(object)), values];
  }

  private shape(keys: readonly (string | symbol)[], flags: number[], lock: Shape["lock"]): number {
    const isOrdinary = flags.length === 0 && !lock;
    if (isOrdinary && keys.length === 0) return 0;
    const last = this.shapes[this.lastShape];
    if (isOrdinary && last?.keys.length === keys.length && keys.every((key, i) => key === last.keys[i])) {
      return this.lastShape;
    }
    const shape: Shape = { keys: keys.map((key) => (typeof key === "string" ? key : this.slot(key))), flags, lock };
    const text = JSON.stringify(shape);
    const id = this.shapeIds.get(text) ?? this.shapes.push(shape) - 1;
    this.shapeIds.set(text, id);
    if (isOrdinary) this.lastShape = id;
    return id;
  }

  private visit(value: object | symbol, via: Via, exempt: boolean): number {
    const known = this.seen.get(value);
    if (known && (exempt || !known.exempt)) return known.index;
    const index = known?.index ?? this.nodes.push(UNWRITTEN) - 1;
    const visit: Visit = { value, index, parent: this.current, via, exempt, again: known !== undefined };
    this.seen.set(value, visit);
    this.found.push(visit);
    return index;
  }
}

const UNWRITTEN: GraphNode = ["", 0, []];

function lockOf(object: object): Shape["lock"] {
  if (Object.isExtensible(object)) return undefined;
  return Object.isFrozen(object) ? "freeze" : Object.isSealed(object) ? "seal" : "preventExtensions";
}
