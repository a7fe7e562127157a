import { builtinRoots, resolveBuiltin, type BuiltinPath } from "../codec/builtins.ts";
import type { CodeUnit, Statics } from "../contracts.ts";
import type { AnyFunction } from "../objects.ts";
import { submissionName } from "../shipping.ts";
import { evaluate } from "../stack.ts";
import { driverOnlyStub } from "./driver-only.ts";
import { ExecutorRuntime } from "./runtime.ts";

/** Makes a new function or class from its site. */
export type Make = (
  submission: number,
  site: number,
  holders: unknown[],
  parent?: unknown,
  keys?: unknown[],
) => AnyFunction;

interface Kept {
  readonly type: WeakRef<AnyFunction>;
  readonly keys: number;
}

const countKeys = (type: AnyFunction): number =>
  Reflect.ownKeys(type).length + Reflect.ownKeys(type.prototype as object).length;

/** The code that one executor has been sent. A site is compiled when it is first needed. */
export class Library {
  readonly runtime = new ExecutorRuntime();
  readonly units = new Map<number, CodeUnit>();
  readonly sharedCode = this.code(0);
  private copies = 0;
  private readonly stateless = new Map<number, Kept>();
  private readonly symbols = new Map<number, symbol>();
  private readonly statics: Record<string, unknown>;
  private readonly roots: Statics;

  constructor(statics: Statics) {
    this.statics = { serializable: (type: unknown): unknown => type, ...statics };
    this.roots = builtinRoots(this.statics);
  }

  builtin(path: BuiltinPath): unknown {
    return resolveBuiltin(this.roots, path) ?? driverOnlyStub(path.join("."));
  }

  symbol(id: number, description: string | null): symbol {
    const symbol = this.symbols.get(id) ?? Symbol(description ?? undefined);
    this.symbols.set(id, symbol);
    return symbol;
  }

  /**
   * Code that no earlier task has run. An engine stops optimizing code that has met many versions of a class, so a
   * payload whose classes are rebuilt for each task needs this.
   */
  freshCode(): Make {
    return this.code(++this.copies);
  }

  private code(copy: number): Make {
    const factories = new WeakMap<object, AnyFunction>();
    return (submission, id, holders, parent, keys) => {
      const site = this.units.get(submission)?.sites[id];
      if (!site) throw new Error(`${submissionName(submission)} has no function number ${String(id)}.`);
      let factory = factories.get(site);
      if (!factory) {
        for (const name of site.statics) this.statics[name] ??= driverOnlyStub(name);
        factories.set(site, (factory = evaluate(site, submission, id, copy) as AnyFunction));
      }
      return factory(this.runtime, this.statics, holders, parent, keys) as AnyFunction;
    };
  }

  /**
   * A class without state is kept while anything holds it, so that a broadcast's instances and a UDF agree on it,
   * and the engine's optimized code stays valid from task to task. One that a task has added to is dropped.
   */
  kept(serial: number): AnyFunction | undefined {
    const kept = this.stateless.get(serial);
    const type = kept?.type.deref();
    return type && countKeys(type) === kept?.keys ? type : undefined;
  }

  keep(serial: number, type: AnyFunction): void {
    this.stateless.set(serial, { type: new WeakRef(type), keys: countKeys(type) });
  }
}
