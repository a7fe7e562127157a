import type { Submission } from "./submission.ts";

/** So many replaced runs stay on record although no value needs them, for an undo or an error that was put aside. */
export const RECENT_RUNS = 100;

/**
 * The submissions on record, oldest first. One that is retired stays while a value needs its code: a function or class
 * that was written in it, a later submission that names it, or a payload.
 */
export class Roster {
  readonly #all = new Map<number, WeakRef<Submission>>();
  readonly #pinned = new Map<number, Submission>();
  readonly #recent: number[] = [];
  readonly #collector: FinalizationRegistry<number>;
  readonly #forget: (number: number) => void;

  constructor(onForget: (number: number) => void) {
    this.#forget = (number): void => {
      this.#all.delete(number);
      onForget(number);
    };
    this.#collector = new FinalizationRegistry(this.#forget);
  }

  add(submission: Submission): void {
    this.#all.set(submission.number, new WeakRef(submission));
    this.#pinned.set(submission.number, submission);
    this.#collector.register(submission, submission.number);
  }

  get(number: number): Submission | undefined {
    return this.#all.get(number)?.deref();
  }

  values(): Submission[] {
    return [...this.#all.values()].flatMap((submission) => submission.deref() ?? []);
  }

  /** For a run that its cell has replaced and that owns no name. It may have been SQL, or may not have compiled. */
  retire(number: number): void {
    this.#pinned.get(number)?.release();
    this.#recent.push(number);
    const oldest = this.#recent.length > RECENT_RUNS ? this.#recent.shift() : undefined;
    if (oldest !== undefined && !this.#pinned.delete(oldest)) this.#forget(oldest);
  }
}
