import type { StopToken } from "../common/index.ts";

/** Reads a flag without leaving the running task. */
export function isRaised(token: StopToken): boolean {
  if (typeof token !== "string") return Atomics.load(token, 0) !== 0;
  const request = new XMLHttpRequest();
  try {
    request.open("GET", token, false);
    request.send();
    return false;
  } catch (error) {
    // Anything else, such as a full stack, is no answer.
    if (error instanceof DOMException && error.name === "NetworkError") return true;
    throw error;
  }
}
