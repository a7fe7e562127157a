import { format, inspect } from "node-inspect-extracted";
import type { InspectOptions } from "node-inspect-extracted";

const CUSTOM_INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** The line that Node's `console.log` would print for these arguments. */
export function formatLine(args: readonly unknown[]): string {
  return withoutStacks(() => format(...args));
}

/** A value as Node's REPL would show it. */
export function inspectValue(value: unknown, options?: InspectOptions): string {
  return withoutStacks(() => inspect(value, options));
}

/** A stack names generated code and differs between hosts, so an error at any depth is printed without one. */
function withoutStacks(print: () => string): string {
  if (CUSTOM_INSPECT in Error.prototype) return print();
  const copies = new Map<Error, unknown>();
  function copy(this: Error): unknown {
    if (!copies.has(this)) copies.set(this, stackless(this));
    return copies.get(this);
  }
  Object.defineProperty(Error.prototype, CUSTOM_INSPECT, { value: copy, configurable: true });
  try {
    return print();
  } finally {
    Reflect.deleteProperty(Error.prototype, CUSTOM_INSPECT);
  }
}

function stackless(error: Error): unknown {
  return Object.create(Reflect.getPrototypeOf(error), {
    ...Object.getOwnPropertyDescriptors(error),
    name: { value: error.name },
    message: { value: error.message },
    stack: { value: Error.prototype.toString.call(error) },
    [CUSTOM_INSPECT]: { value: undefined },
  });
}
