import type { Bindings } from "./bindings.ts";
import { RUNTIME } from "./names.ts";
import { js } from "./print.ts";
import type { Rewrite } from "./tree.ts";

/** A Date does not remember that it was written in local time, so that is noted as it is made. */
export function recordDates({ mentions }: Bindings): Rewrite {
  return (copy, original) => {
    if (copy.type !== "NewExpression" || original.type !== "NewExpression" || copy.arguments.length === 0) return copy;
    const { callee } = original;
    if (callee.type !== "Identifier" || callee.name !== "Date" || mentions.has(callee)) return copy;
    return { ...copy, type: "CallExpression", callee: js`${RUNTIME}.newDate`, optional: false };
  };
}
