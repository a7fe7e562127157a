export type AnyFunction = (...args: unknown[]) => unknown;
export type Constructor = abstract new (...args: never[]) => unknown;

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

export function isFunction(value: unknown): value is AnyFunction {
  return typeof value === "function";
}

/** `start` and each prototype above it. */
export function* prototypeChain(start: object | null): Generator<object> {
  for (let link = start; link; link = Reflect.getPrototypeOf(link)) yield link;
}

/** An own data property, without running a getter. */
export function ownValue(object: object, key: PropertyKey): unknown {
  return Reflect.getOwnPropertyDescriptor(object, key)?.value;
}

/** The function whose instances have this prototype, if there is one. */
export function ownConstructor(prototype: object): AnyFunction | undefined {
  const constructor = ownValue(prototype, "constructor");
  return isFunction(constructor) && ownValue(constructor, "prototype") === prototype ? constructor : undefined;
}

/** Opens one private member of a class. */
export interface PrivateAccess {
  has(object: object): boolean;
  get(object: object): unknown;
  set(object: object, value: unknown): void;
}

export type Privates = Readonly<Record<string, PrivateAccess>>;

/** Adds a member to an enum as TypeScript does, with the reverse entry for a number. */
export function enumMember(members: Record<string, unknown>, name: string, value: unknown): unknown {
  members[name] = value;
  if (typeof value === "number") members[value] = name;
  return value;
}

const WIDEST_PATTERN = 256;

/** A value that any destructuring pattern accepts, so that no default is ever evaluated. */
const standIn: object = new Proxy(
  {},
  {
    get: (_, key): unknown => {
      if (key === Symbol.iterator) return () => STAND_INS.values();
      return key === Symbol.toPrimitive ? () => "" : standIn;
    },
  },
);

/** Arguments that get past any parameter list without running the user's code. */
export const STAND_INS: readonly unknown[] = Array.from({ length: WIDEST_PATTERN }, () => standIn);
