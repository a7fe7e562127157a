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

/**
 * Ends the code of one turn, which is a cell or the time between two. Running code asks now and then whether to stop.
 * Waiting code keeps the signal of the turn in which it began to wait, and does not go on if that one was stopped.
 */
export class StopGuard {
  private controller = new AbortController();
  /** The turn that the running code belongs to. */
  turn: AbortSignal = this.controller.signal;
  /** Once true it stays true, until the next turn. */
  stopping = false;
  /** Made once, since a deep stack or a long chain of promises throws it a great many times. */
  private interruption: Interrupted | undefined;
  private stride = 1;
  private polledAt = 0;
  private askedAt = 0;

  constructor(private readonly shouldStop: () => boolean = (): boolean => false) {}

  /** Throws, or returns how many steps to take before the next poll. */
  poll(): number {
    const now = Date.now();
    this.stride = now - this.polledAt > STRIDE_MS ? 1 : Math.min(this.stride * 2, LONGEST_STRIDE);
    this.polledAt = now;
    this.check(now);
    return this.stride;
  }

  /** Asks, unless it has only just done so, and throws if the answer is yes. */
  check(now = Date.now()): void {
    if (Math.abs(now - this.askedAt) >= ASK_EVERY_MS) {
      this.ask();
      // Only now, because at the bottom of a runaway recursion the question itself overflows the stack.
      this.askedAt = now;
    }
    this.unwind();
  }

  ask(): boolean {
    return (this.stopping ||= this.shouldStop());
  }

  unwind(): void {
    if (this.stopping) throw (this.interruption ??= new Interrupted());
  }

  stop(): void {
    this.stopping = true;
    this.controller.abort(new Interrupted());
  }

  nextTurn(): void {
    this.stopping = false;
    this.interruption = undefined;
    this.controller = new AbortController();
    this.turn = this.controller.signal;
  }

  /** Runs a callback as part of the turn that set it up. */
  within<T>(turn: AbortSignal, work: () => T): T {
    const outer = this.turn;
    this.turn = turn;
    try {
      return work();
    } finally {
      this.turn = outer;
    }
  }
}

/** Settles as `promise` does, unless the signal comes first. */
export function unlessStopped<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(signal.reason as Error);
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop);
    void promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
  });
}
