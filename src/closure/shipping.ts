import { SparkError, type Payload } from "../plan/index.ts";

export function submissionName(submission: number): string {
  return `Submission#${String(submission)}`;
}

/** The submissions whose code an executor needs before it can rebuild a payload. */
export function codeNeeded({ home, submissions }: Payload): number[] {
  return home === undefined ? [...submissions] : [home, ...submissions];
}

/** Throws what .NET does when a payload needs code that has not reached the executors. */
export function assertShipped(payload: Payload, isShipped: (submission: number) => boolean): void {
  const missing = codeNeeded(payload).find((submission) => !isShipped(submission));
  if (missing === undefined) return;
  throw missing === payload.home
    ? new SparkError("FileNotFoundException", `Assembly '${submissionName(missing)}' file not found.`)
    : new SparkError("SerializationException", `Unable to find assembly '${submissionName(missing)}'.`);
}
