import type { DataType } from "../types.ts";
import type { Value } from "../values/index.ts";
import { definitionOf } from "./table.ts";

export function builtinImplementation(
  name: string,
  params: readonly DataType[],
  result: DataType,
): (...args: Value[]) => Value {
  const { compute, takesNulls } = definitionOf(name);
  if (!compute) throw new Error(`The function ${name} has no JavaScript implementation.`);
  // The analyzer has cast each argument to the type that the implementation declares.
  const implementation = compute({ params, result }) as (...args: Value[]) => Value;
  return takesNulls ? implementation : (...args) => (args.includes(null) ? null : implementation(...args));
}
