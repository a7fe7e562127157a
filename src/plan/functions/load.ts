import type { DataType } from "../types.ts";
import type { Value } from "../values/index.ts";

/** The table takes longer to set up than all the rest of an executor, and most tasks call no built-in. */
export async function loadBuiltin(
  name: string,
  params: readonly DataType[],
  result: DataType,
): Promise<(...args: Value[]) => Value> {
  const { builtinImplementation } = await import("./implementation.ts");
  return builtinImplementation(name, params, result);
}
