import { messageOf } from "../state/index.ts";

/** Why something is not stored. */
export type Trouble = { readonly kind: "conflict" | "full" } | { readonly kind: "failed"; readonly cause: string };

export function troubleOf(error: unknown): Trouble {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  return isFull ? { kind: "full" } : { kind: "failed", cause: messageOf(error) };
}
