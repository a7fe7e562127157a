import { newDate } from "../../plan/index.ts";
import {
  enumMember,
  isFunction,
  ownConstructor,
  prototypeChain,
  STAND_INS,
  type AnyFunction,
  type Privates,
} from "../objects.ts";

export interface RebuiltClass {
  readonly privates: Privates;
  /** Runs the static initializers and blocks. */
  readonly setup: () => void;
  /** Set by the reviver once the class exists. */
  origin?: { readonly submission: number; readonly site: number };
}

const CONSTANT = new Proxy(
  {},
  {
    set: (): never => {
      throw new TypeError("Assignment to constant variable.");
    },
  },
);

/** What shipped code calls on an executor. */
export class ExecutorRuntime {
  readonly classes = new WeakMap<object, RebuiltClass>();
  readonly enumMember = enumMember;
  readonly newDate = newDate;
  /** Stands in for a holder where a constant in it is assigned to. */
  readonly constants = CONSTANT;
  /** Set while an instance is made without its constructor. It gives the arguments for a parent's constructor. */
  blank: ((parent: object) => readonly unknown[]) | undefined;

  define(type: AnyFunction, privates: Privates, setup: () => void): void {
    this.classes.set(type, { privates, setup });
  }

  /** An empty instance that has its class's private fields, which only `new` can give it. */
  construct(type: AnyFunction, baseArgs: readonly unknown[]): object {
    this.blank = (parent): readonly unknown[] => (this.classes.has(parent) ? STAND_INS : baseArgs);
    try {
      return Reflect.construct(type, STAND_INS) as object;
    } finally {
      this.blank = undefined;
    }
  }

  /** Stands in for `object.#name` in code that was shipped without the class at that site. */
  privateMember(object: object | null | undefined, submission: number, site: number, name: string): object | undefined {
    if (object === null || object === undefined) return undefined;
    const access = [...prototypeChain(object)]
      .map((link) => this.classes.get(ownConstructor(link) ?? link))
      .find((type) => type?.origin?.submission === submission && type.origin.site === site)?.privates[name];
    const found = (): NonNullable<typeof access> => {
      if (!access)
        throw new TypeError(`Cannot use the private member ${name} of an object whose class did not declare it`);
      return access;
    };
    return {
      present: access?.has(object) ?? false,
      get value(): unknown {
        return found().get(object);
      },
      set value(value: unknown) {
        found().set(object, value);
      },
      get method(): unknown {
        const method = found().get(object);
        return isFunction(method) ? method.bind(object) : method;
      },
    };
  }
}
