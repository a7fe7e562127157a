import type { Message, TableData } from "../../notebook/index.ts";
import { inEnglish } from "../explain/messages.ts";
import { inspectValue } from "../format.ts";
import type { Finding } from "../protocol.ts";

const LONGEST_QUOTE = 300;

/** Ends a check with what is wrong. */
export class CheckFailure extends Error {
  override readonly name = "CheckFailure";

  constructor(readonly findings: readonly Finding[]) {
    super(findings.map(({ text }) => text).join(" "));
  }
}

export function finding(message: Message, rows?: TableData): Finding {
  return { text: inEnglish(message), message, ...(rows && { rows }) };
}

export function quote(value: unknown): string {
  return shortened(inspectValue(value, { breakLength: Infinity, compact: true, depth: 4 }));
}

export function shortened(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
