import type { Site } from "../../compiler/index.ts";
import type { Payload } from "../../plan/index.ts";
import { BASE_BY_PROTOTYPE } from "../codec/bases.ts";
import { builtinRoots, indexBuiltins, type BuiltinPath } from "../codec/builtins.ts";
import type { Location, Statics } from "../contracts.ts";
import { isFunction, isObject, ownConstructor, prototypeChain, type AnyFunction } from "../objects.ts";
import { submissionName } from "../shipping.ts";
import { BroadcastHandle, driverOnlyName, isUdf } from "../spark-objects.ts";
import { isProxy, watchProxies } from "./proxies.ts";
import type { Redeclarations } from "./redeclarations.ts";
import type { Roster } from "./roster.ts";
import type { DriverRuntime, Origin } from "./runtime.ts";
import { locationOf, UNASSIGNED, type Submission } from "./submission.ts";

const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

/** A function or class of the user's, with the place where it is written. */
export interface Code {
  readonly origin: Origin;
  readonly site: Site;
  readonly location: Location;
}

/** What one kernel knows about the values in it. */
export class World {
  /** Everything that could be a name, in the text of any cell that has run. */
  readonly words = new Set<string>();
  /** What must last as long as a payload does, since its bytes name them only by number. */
  readonly dependencies = new WeakMap<Payload, readonly (Submission | BroadcastHandle)[]>();
  /** The classes that `serializable(...)` has marked. */
  readonly marked = new WeakSet<object>();
  readonly redeclarations = new WeakMap<Submission, Redeclarations>();
  private readonly symbols = new Map<symbol, number>();
  private builtins: ReadonlyMap<unknown, BuiltinPath> | undefined;

  constructor(
    readonly runtime: DriverRuntime,
    readonly submissions: Roster,
    private readonly statics: Statics,
  ) {
    watchProxies();
  }

  add(submission: Submission): void {
    this.submissions.add(submission);
    for (const word of submission.cell.source.match(WORD) ?? []) this.words.add(word);
  }

  submission(number: number): Submission {
    const submission = this.submissions.get(number);
    if (!submission) throw new Error(`${submissionName(number)} does not belong to this kernel.`);
    return submission;
  }

  builtinPath(value: unknown): BuiltinPath | undefined {
    this.builtins ??= indexBuiltins(builtinRoots(this.statics));
    return this.builtins.get(value);
  }

  /** Lets every payload mean the same symbol on an executor. */
  symbolId(symbol: symbol): number {
    const id = this.symbols.get(symbol) ?? this.symbols.size;
    this.symbols.set(symbol, id);
    return id;
  }

  codeOf(fn: AnyFunction): Code | undefined {
    const origin = this.runtime.originOf(fn);
    const site = origin && this.submission(origin.submission).cell.sites[origin.site];
    return site && { origin, site, location: locationOf(origin.submission, site.span) };
  }

  /** A value's type as .NET would name it, or as JavaScript does where .NET has no such type. */
  typeOf(value: unknown): string {
    if (value === UNASSIGNED) return "undefined";
    if (isProxy(value)) return "Proxy";
    if (isFunction(value)) return isUdf(value) ? "UDF" : this.runtime.classes.has(value) ? "class" : "function";
    if (!isObject(value)) return value === null ? "null" : typeof value;
    if (value instanceof BroadcastHandle) return "Broadcast";
    for (const prototype of prototypeChain(Reflect.getPrototypeOf(value))) {
      const name = this.typeAt(prototype);
      if (name !== undefined) return name;
    }
    return "Object";
  }

  /** The type that a prototype stands for, unless it is just an object. */
  typeAt(prototype: object): string | undefined {
    if (isProxy(prototype)) return "Proxy";
    const constructor = ownConstructor(prototype);
    const code = constructor && this.codeOf(constructor);
    if (code) return nestedTypeName(code, constructor);
    const tag = Object.hasOwn(prototype, Symbol.toStringTag)
      ? (Reflect.get(prototype, Symbol.toStringTag) as unknown)
      : undefined;
    const dotnetName = driverOnlyName(prototype) ?? BASE_BY_PROTOTYPE.get(prototype)?.unmarkedAs;
    return dotnetName ?? (typeof tag === "string" ? tag : constructor?.name);
  }
}

export function nestedTypeName({ origin, site }: Code, type: AnyFunction): string {
  return `${submissionName(origin.submission)}+${site.name || type.name || "<anonymous>"}`;
}
