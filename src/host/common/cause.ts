/** Always text, even for an error from a worker, whose message may be anything. */
export function describeCause(cause: unknown): string {
  const message: unknown = cause instanceof Error ? cause.message : cause;
  try {
    return String(message);
  } catch {
    return "an unreadable error";
  }
}

/** An error with nothing but the name and message of what a worker threw. */
export function ownError(thrown: unknown): Error {
  const name = thrown instanceof Error ? describeCause(thrown.name) : "Error";
  return Object.assign(new Error(describeCause(thrown)), { name });
}
