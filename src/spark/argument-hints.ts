import { describeValue, illegalArgument, type SparkError } from "../plan/index.ts";

/** The error for an argument of the wrong kind, with the slip in JavaScript that most likely gave it. */
export function wrongArgument(expected: string, value: unknown, advice?: string): SparkError {
  const got = value instanceof Promise ? "a Promise" : describeValue(value);
  return illegalArgument([`Expected ${expected}, but got ${got}.`, likelySlip(value) ?? advice ?? []].flat().join(" "));
}

function likelySlip(value: unknown): string | undefined {
  if (value instanceof Promise) return "Is an `await` missing?";
  if (value === undefined) return 'Check for a missing argument. A column is df.col("name"), not df.name.';
  if (typeof value === "function") return "Is a call's () missing? To run JavaScript on each row, use udf().";
  if (typeof value !== "boolean") return undefined;
  return "JavaScript's ===, !== and ! give a plain boolean. On a Column, use equalTo(), notEqual() and F.not().";
}
