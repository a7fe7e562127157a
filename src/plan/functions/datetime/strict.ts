import { sqlTypeName } from "../../type-names.ts";
import type { Typed } from "../../typed.ts";
import { typeMismatch } from "../helpers.ts";

/** For the parameters that Spark converts nothing to. Gives no types, so that it can serve as a row's `types`. */
export function requireKind(name: string, { type, label }: Typed, kinds: readonly string[]): Record<string, never> {
  if (type.kind === "void" || kinds.includes(type.kind)) return {};
  const wanted = kinds.map((kind) => `"${kind.toUpperCase()}"`).join(" or ");
  const reason = `\`${name}\` requires ${wanted} here, however it has the type "${sqlTypeName(type)}".`;
  throw typeMismatch("UNEXPECTED_INPUT_TYPE", label, reason);
}
