import type { Constructor } from "./objects.ts";

const DOTNET_NAME = Symbol("dotnetName");
const UDF = Symbol("udf");

/** Declares that a class's instances cannot leave the driver. `dotnetName` is how errors name it. */
export function driverOnly(type: Constructor, dotnetName: string): void {
  Object.defineProperty(type.prototype, DOTNET_NAME, { value: dotnetName });
}

export function driverOnlyName(prototype: object): string | undefined {
  return Reflect.getOwnPropertyDescriptor(prototype, DOTNET_NAME)?.value as string | undefined;
}

/** Marks the function that `udf()` returns. */
export function markUdf<T extends object>(fn: T): T {
  return Object.defineProperty(fn, UDF, { value: true });
}

export function isUdf(value: unknown): boolean {
  return typeof value === "function" && UDF in value;
}

/** Only its id travels. An executor rebuilds it with a `value()` that reads the delivered broadcast. */
export class BroadcastHandle {
  constructor(readonly id: number) {}
}
