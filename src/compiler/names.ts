import type { Holder } from "./model.ts";

/** Starts every name that the compiler invents. A cell may not use it, so nothing can collide. */
export const RESERVED = "ǂ";

/** The object that generated code calls into. */
export const RUNTIME = `${RESERVED}k`;
/** The iterations that a loop has left before it polls. */
export const FUEL = `${RESERVED}fuel`;
/** The most fuel that a poll may give a loop. */
export const TANK = `${RESERVED}tank`;
export const STATICS = `${RESERVED}statics`;

/** Appears in the text of every function that can be asked what it captures. */
export const REVEAL = `${RUNTIME}.reveal(`;

export function holderName(holder: Holder): string {
  return `${RESERVED}${holder.kind === "scope" ? "s" : "m"}${String(holder.id)}`;
}

const THROUGH_HOLDER = new RegExp(`\\(0 ?, ${RESERVED}[sm]\\d+\\.([^)]+)\\)|${RESERVED}[sm]\\d+\\.|${RESERVED}_`, "g");
/** What V8 prints for a value that passed through a temporary. */
const THROUGH_TEMPORARY = new RegExp(`^${RESERVED}t\\d+|(\\(intermediate value\\)){2,}`, "g");
/** WebKit ends a message with the code at fault, which may hold whole functions. */
const QUOTED_CODE = /\.? \((?:In|evaluating|near) '[^]*\)$/;
const CALL_WITH_GENERATED_CODE = new RegExp(`^[^]*${RESERVED}[^]*\\)(?=[^)]* is not )`);

/** An engine's message with the user's own names in place of the generated ones. */
export function withoutGeneratedNames(message: string): string {
  const renamed = message.replace(THROUGH_HOLDER, "$1").replace(THROUGH_TEMPORARY, "(intermediate value)");
  if (!renamed.includes(RESERVED)) return renamed;
  return renamed.replace(QUOTED_CODE, "").replace(CALL_WITH_GENERATED_CODE, "(intermediate value)");
}
