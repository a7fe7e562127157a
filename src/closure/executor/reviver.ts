import { BASE_BY_KIND, type Base } from "../codec/bases.ts";
import type { Document, GraphNode, Slot } from "../codec/document.ts";
import { GraphReader, setOwn, type NodeReader } from "../codec/graph-reader.ts";
import { ownConstructor, ownValue, prototypeChain, type AnyFunction } from "../objects.ts";
import { driverOnlyStub, ExecutorBroadcast } from "./driver-only.ts";
import type { Library, Make } from "./library.ts";

type SiteArgs = [submission: number, site: number, name: string | null];
type ClassArgs = [
  ...SiteArgs,
  serial: number,
  stateless: boolean,
  runsSetup: boolean,
  parent: unknown,
  keyCount: number,
];
const SERIAL_ARG = 3;
const STATELESS_ARG = 4;
type MemberArgs = [owner: AnyFunction, isStatic: boolean, key: string | symbol, part: string];

/** What a payload shares with the broadcasts that it reads. */
export interface Scope {
  /** The classes with state that exist so far, by serial number. */
  readonly classes: Map<number, AnyFunction>;
  readonly broadcast: (id: number) => unknown;
}

/** The serial numbers of a document's classes that have state. */
export function statefulClasses({ nodes }: Document): number[] {
  return nodes
    .filter((node) => node[0] === "class" && !node[4]?.[STATELESS_ARG])
    .map((node) => Number(node[4]?.[SERIAL_ARG]));
}

/** Rebuilds one payload, once. */
export class Reviver implements NodeReader {
  readonly borrowed = new Set<unknown>();
  private readonly graph: GraphReader;
  private readonly make: Make;
  private readonly setups: { serial: number; run: () => void }[] = [];
  /** For each prototype, the class that must make its instances because of private members, if one must. */
  private readonly makers = new Map<object | null, AnyFunction | undefined>();

  constructor(
    private readonly document: Document,
    private readonly library: Library,
    private readonly scope: Scope,
  ) {
    this.graph = new GraphReader(document);
    const rebuildsClasses = statefulClasses(document).length > 0;
    this.make = rebuildsClasses ? library.freshCode() : library.sharedCode;
  }

  revive(): unknown {
    return this.graph.read(this, () => {
      for (const { run } of this.setups.sort((a, b) => a.serial - b.serial)) run();
    });
  }

  create([kind, , , , slots, prototype]: GraphNode): unknown {
    if (!slots) return kind === "Array" ? [] : {};
    const args = slots.map(this.graph.value);
    const base = BASE_BY_KIND.get(kind);
    if (!base) return this.createCode(kind, args);
    const parent: unknown = prototype?.length ? this.graph.value(prototype[0]) : base.type.prototype;
    return this.createData(base, args, parent as object | null);
  }

  fill(object: object, [kind, , , items = [], , , privates = []]: GraphNode): void {
    const { value } = this.graph;
    const base = BASE_BY_KIND.get(kind);
    if (kind === "Array") this.fillArray(object as unknown[], items);
    else if (kind === "ArrayBuffer")
      new Uint8Array(object as ArrayBuffer).set(this.document.buffers[Number(items[0])] ?? []);
    else if (base) base.fill?.(object as never, items.map(value));
    else
      for (let i = 0; i < items.length; i += 3)
        setOwn(value(items[i]) as object, items[i + 1] as string, value(items[i + 2]));
    for (let i = 0; i < privates.length; i += 3) {
      const owner = this.library.runtime.classes.get(value(privates[i]) as object);
      owner?.privates[privates[i + 1] as string]?.set(object, value(privates[i + 2]));
    }
  }

  private fillArray(array: unknown[], items: readonly Slot[]): void {
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (typeof item === "object" && item?.[0] === "hole") array.length = i + 1;
      else array[i] = this.graph.value(item);
    }
  }

  private createData(base: Base, args: unknown[], prototype: object | null): object {
    const maker = this.makerFor(prototype);
    if (!maker && !base.args) return Object.create(prototype) as object;
    const object = maker
      ? this.library.runtime.construct(maker, args)
      : (base.create?.(args) ?? (Reflect.construct(base.type, args) as object));
    Reflect.setPrototypeOf(object, prototype);
    return object;
  }

  private makerFor(prototype: object | null): AnyFunction | undefined {
    if (!this.makers.has(prototype)) {
      const { classes } = this.library.runtime;
      const types = [...prototypeChain(prototype)].flatMap((link) => ownConstructor(link) ?? []);
      const maker = types.find((type) => Object.keys(classes.get(type)?.privates ?? {}).length > 0);
      this.makers.set(prototype, maker);
    }
    return this.makers.get(prototype);
  }

  private createCode(kind: string, args: unknown[]): unknown {
    const [first, second] = args;
    switch (kind) {
      case "root":
        return first;
      case "variables":
        return {};
      case "builtin":
        return this.library.builtin(args as string[]);
      case "symbol":
        return typeof second === "string"
          ? Symbol.for(second)
          : this.library.symbol(second as number, first as string | null);
      case "broadcast":
        return new ExecutorBroadcast(first as number, this.scope.broadcast);
      case "driverOnly":
        return driverOnlyStub(first as string);
      case "function": {
        const [submission, site, name, ...holders] = args as [...SiteArgs, ...unknown[]];
        return withName(this.make(submission, site, holders), name);
      }
      case "class":
        return this.createClass(args as [...ClassArgs, ...unknown[]]);
      case "prototype":
        return (first as AnyFunction).prototype;
      case "member": {
        const [owner, isStatic, key, part] = args as MemberArgs;
        return ownValue(
          Reflect.getOwnPropertyDescriptor(isStatic ? owner : (owner.prototype as object), key) ?? {},
          part,
        );
      }
      case "bound":
        return Function.prototype.bind.call(first as AnyFunction, second, ...args.slice(2));
      default:
        throw new Error(`A payload holds a node of the unknown kind "${kind}".`);
    }
  }

  private createClass(args: [...ClassArgs, ...unknown[]]): AnyFunction {
    const [submission, site, name, serial, stateless, runsSetup, parent, keyCount, ...rest] = args;
    const { library } = this;
    const known = stateless ? library.kept(serial) : this.scope.classes.get(serial);
    if (known) {
      this.borrowed.add(known).add(known.prototype);
      return known;
    }
    const type = withName(this.make(submission, site, rest.slice(keyCount), parent, rest.slice(0, keyCount)), name);
    const rebuilt = library.runtime.classes.get(type);
    if (rebuilt) rebuilt.origin = { submission, site };
    if (rebuilt && runsSetup) this.setups.push({ serial, run: rebuilt.setup });
    if (stateless) library.keep(serial, type);
    else this.scope.classes.set(serial, type);
    return type;
  }
}

function withName(fn: AnyFunction, name: string | null): AnyFunction {
  return name === null || fn.name === name ? fn : Object.defineProperty(fn, "name", { value: name });
}
