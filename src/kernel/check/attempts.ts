import type { ErrorOutput, Output } from "../../notebook/index.ts";

/** What one cell of an exercise did when it last ran. */
export interface Attempt {
  readonly submission: number;
  /** Its last expression, or its last query. */
  value?: unknown;
  printed: string;
  error?: ErrorOutput;
}

const MOST_PRINTED = 1_000_000;

export function note(attempt: Attempt, output: Output): void {
  if (output.type === "error") attempt.error ??= output;
  else if (output.type === "stream" && attempt.printed.length < MOST_PRINTED) attempt.printed += output.text;
}
