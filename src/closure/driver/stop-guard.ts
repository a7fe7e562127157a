const LONGEST_STRIDE = 16_384;
/** A stride that takes longer than this is too long. */
const STRIDE_MS = 4;
/** Asking may block for a few milliseconds. */
const ASK_EVERY_MS = 100;

export class Interrupted extends Error {
  override readonly name = "Interrupted";

  constructor() {
    super("The cell was stopped.");
  }
}

/** Decides how often running code asks whether to stop. Once the answer is yes it stays yes, until `reset`. */
export class StopGuard {
  private stride = 1;
  private polledAt = 0;
  private askedAt = 0;
  private stopping = false;

  constructor(private readonly shouldStop: () => boolean) {}

  /** Throws, or returns how many steps to take before the next poll. */
  poll(): number {
    const now = Date.now();
    this.stride = now - this.polledAt > STRIDE_MS ? 1 : Math.min(this.stride * 2, LONGEST_STRIDE);
    this.polledAt = now;
    if (Math.abs(now - this.askedAt) >= ASK_EVERY_MS) {
      this.askedAt = now;
      this.stopping ||= this.shouldStop();
    }
    this.unwind();
    return this.stride;
  }

  unwind(): void {
    if (this.stopping) throw new Interrupted();
  }

  reset(): void {
    this.stopping = false;
  }
}
