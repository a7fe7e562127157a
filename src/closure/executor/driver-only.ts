import { SparkError } from "../../plan/index.ts";

/** Stands in for something that stayed behind. Any use of it says so. */
export function driverOnlyStub(name: string): object {
  const fail = (): never => {
    throw new SparkError(
      "InvalidOperationException",
      `${name} exists only on the driver, and cannot be used in a UDF.`,
    );
  };
  // Promises and printers look for these on any value.
  const get = (_: unknown, key: string | symbol): undefined =>
    key === "then" || typeof key === "symbol" ? undefined : fail();
  return new Proxy(function (): void {}, { get, set: fail, apply: fail, construct: fail });
}

export class ExecutorBroadcast {
  readonly #read: (id: number) => unknown;

  constructor(
    readonly id: number,
    read: (id: number) => unknown,
  ) {
    this.#read = read;
  }

  value(): unknown {
    return this.#read(this.id);
  }

  get unpersist(): unknown {
    return driverOnlyStub("Broadcast.unpersist()");
  }

  get destroy(): unknown {
    return driverOnlyStub("Broadcast.destroy()");
  }
}
