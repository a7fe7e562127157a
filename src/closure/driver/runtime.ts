import { REVEAL } from "../../compiler/index.ts";
import { newDate } from "../../plan/index.ts";
import type { TruthChecks } from "../contracts.ts";
import { enumMember, isFunction, isObject, STAND_INS, type AnyFunction, type Privates } from "../objects.ts";
import type { StopGuard } from "./stop-guard.ts";

const SHORT_ARRAY_LENGTH = 65_536;
const ARRAY_ITERATORS: unknown[] = [[], new Uint8Array()].map((array) => array[Symbol.iterator]);
/** Nothing is an instance of this, so no check is ever called. */
const WITHOUT_COLUMNS = {
  Column: class {
    readonly none = true;
  },
};

/** Reads the captured locals of one entry into a scope. Throws for a local whose declaration has not run. */
type Reader = (name: string) => unknown;

/** Where a function or class was written, and the scopes that it was made in, by scope id. */
export interface Origin {
  readonly submission: number;
  readonly site: number;
  readonly readers: Readonly<Record<number, Reader>>;
}

export interface ClassOrigin extends Origin {
  /** Counts class evaluations in the order that they ran. */
  readonly serial: number;
  readonly keys: readonly PropertyKey[];
  readonly privates: Privates;
}

/** A method or accessor as its class defined it. */
export interface Member {
  readonly owner: AnyFunction;
  readonly isStatic: boolean;
  readonly key: string | symbol;
  readonly part: "value" | "get" | "set";
}

export interface Bound {
  readonly target: AnyFunction;
  readonly receiver: unknown;
  readonly args: readonly unknown[];
}

/** What compiled cells call on the driver, and what it learns from them about their functions and classes. */
export class DriverRuntime {
  readonly classes = new WeakMap<object, ClassOrigin>();
  readonly members = new WeakMap<object, Member>();
  readonly bound = new WeakMap<object, Bound>();
  readonly enumMember = enumMember;
  readonly newDate = newDate;
  /** Counted down at each call of a function that itself makes calls. */
  fuel = 0;
  probing = false;
  /** The proxy keeps engines from inlining it, which would make them box the numbers in the loop that calls it. */
  readonly poll = new Proxy((most: number = Infinity): number => Math.min(this.guard.poll(), most), {});
  private revealed: Origin | undefined;
  private readonly keys: PropertyKey[] = [];
  private serial = 0;

  constructor(
    private readonly guard: StopGuard,
    readonly truthChecks: Pick<TruthChecks, "Column"> = WITHOUT_COLUMNS,
  ) {}

  /** Where one of the user's functions comes from. It is asked by a probe, which does not run its body. */
  originOf(fn: AnyFunction): Origin | undefined {
    const known = this.classes.get(fn);
    if (known || this.members.has(fn) || !Function.prototype.toString.call(fn).includes(REVEAL)) return known;
    this.revealed = undefined;
    this.probing = true;
    this.fuel = 0;
    try {
      const result = fn(...STAND_INS);
      // A generator starts only when it is asked for a value.
      if (isObject(result) && "next" in result) void (result as Iterator<unknown>).next();
    } finally {
      this.probing = false;
    }
    return this.revealed;
  }

  reveal(submission: number, site: number, readers: Origin["readers"]): void {
    this.revealed = { submission, site, readers };
  }

  /** Called when `fuel` runs out. True if the call is a probe. */
  enter(): boolean {
    if (!this.probing) this.fuel = this.poll();
    return this.probing;
  }

  /** Whether a loop that calls nothing is soon through `value`. */
  isShortArray(value: unknown): boolean {
    if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return false;
    const { length, [Symbol.iterator]: iterate } = value as unknown[];
    return length <= SHORT_ARRAY_LENGTH && ARRAY_ITERATORS.includes(iterate);
  }

  unwind(): void {
    this.guard.unwind();
  }

  get turn(): AbortSignal {
    return this.guard.turn;
  }

  /** Gives what was awaited, unless the turn that waited for it was stopped. */
  resume(turn: AbortSignal, value?: unknown): unknown {
    turn.throwIfAborted();
    return value;
  }

  /** A promise's callback, which does not run if this turn has been stopped by then. */
  later(callback: unknown): unknown {
    if (!isFunction(callback)) return callback;
    const { turn } = this.guard;
    function guarded(this: unknown, ...args: unknown[]): unknown {
      turn.throwIfAborted();
      return Reflect.apply(callback as AnyFunction, this, args);
    }
    // A `then` of the user's own may keep it, and a UDF may take it from there.
    this.bound.set(guarded, { target: callback, receiver: undefined, args: [] });
    return guarded;
  }

  /** Notes a computed key of the class that is being evaluated. */
  key(value: unknown): PropertyKey {
    const key = typeof value === "symbol" ? value : String(value);
    this.keys.push(key);
    return key;
  }

  define(
    owner: AnyFunction,
    submission: number,
    site: number,
    readers: Origin["readers"],
    keyCount: number,
    privates: Privates,
  ): void {
    const keys = this.keys.splice(this.keys.length - keyCount);
    this.classes.set(owner, { submission, site, readers, keys, privates, serial: this.serial++ });
    for (const home of [owner, owner.prototype as object]) {
      for (const key of Reflect.ownKeys(home)) {
        const property = Reflect.getOwnPropertyDescriptor(home, key) as Record<Member["part"], unknown>;
        for (const part of ["value", "get", "set"] as const) {
          const fn = property[part];
          if (isFunction(fn) && fn !== owner) this.members.set(fn, { owner, isStatic: home === owner, key, part });
        }
      }
    }
  }

  /** Stands in for `target.bind(...args)`. */
  bind(target: unknown, ...args: unknown[]): unknown {
    const { bind } = target as { bind: unknown };
    if (!isFunction(bind)) throw new TypeError("bind is not a function");
    const result = bind.apply(target, args);
    if (bind === Function.prototype.bind && isFunction(target) && isFunction(result)) {
      this.bound.set(result, { target, receiver: args[0], args: args.slice(1) });
    }
    return result;
  }
}
