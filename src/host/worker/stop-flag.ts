import type { StopToken } from "../common/index.ts";

/** Asking for a blob blocks for as long as a quick cell takes, and nobody presses Stop this soon after Run. */
const FRESH_MS = 30;

/** Reads a flag without leaving the running task. `lowAt` is when the page last knew that it was not raised. */
export function isRaised(token: StopToken, lowAt: number): boolean {
  if (typeof token !== "string") return Atomics.load(token, 0) !== 0;
  if (Math.abs(Date.now() - lowAt) < FRESH_MS) return false;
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
