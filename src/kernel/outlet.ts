import type { Output, StreamOutput } from "../notebook/index.ts";
import { OutputBudget, type OutputLimits } from "./output-budget.ts";
import type { CellEvent } from "./protocol.ts";
import { delay } from "./timers.ts";

const MAX_HELD = 100;
/** So many writes go out at once in each period. Those that follow are joined, and go out when it ends. */
const PROMPT_WRITES = 10;
const PERIOD_MS = 100;

/** Sends events to the running cell, within its limits. What a timer prints between cells is held for the next one. */
export class Outlet {
  readonly #limits: OutputLimits;
  #budget: OutputBudget;
  #listener: ((event: CellEvent) => void) | undefined;
  #held: [Output, number | undefined][] = [];
  #dropped = 0;
  #joined: StreamOutput | undefined;
  #period = { start: 0, writes: 0 };

  constructor(limits: OutputLimits) {
    this.#limits = limits;
    this.#budget = new OutputBudget(limits);
  }

  open(submission: number, listener: (event: CellEvent) => void): void {
    this.#listener = listener;
    listener({ type: "started", submission });
    for (const held of this.#held) this.show(...held);
    if (this.#dropped > 0) this.writeLine("stderr", `${this.#dropped} more outputs from between cells were left out.`);
    this.#held = [];
    this.#dropped = 0;
  }

  close(): void {
    for (const output of this.#budget.summary()) this.send({ type: "output", output });
    this.flush();
    this.#listener = undefined;
    this.#budget = new OutputBudget(this.#limits);
  }

  send(event: CellEvent): void {
    this.flush();
    this.#listener?.(event);
  }

  /** No timer fires while a cell computes, so the kernel also calls this from inside the cell's loops. */
  flush(): void {
    if (this.#joined) this.#listener?.({ type: "output", output: this.#joined });
    this.#joined = undefined;
  }

  /** Drops what some work between cells prints, which would otherwise be held for the next cell. */
  async muted<T>(work: () => Promise<T>): Promise<T> {
    this.#listener = () => undefined;
    try {
      return await work();
    } finally {
      this.close();
    }
  }

  show(output: Output, frame?: number): void {
    if (!this.#listener) {
      if (this.#held.length < MAX_HELD) this.#held.push([output, frame]);
      else this.#dropped++;
      return;
    }
    for (const admitted of this.#budget.admit(output)) {
      if (admitted.type === "stream") this.#write(admitted);
      else this.send({ type: "output", output: admitted, ...(frame !== undefined && { frame }) });
    }
  }

  writeLine(name: StreamOutput["name"], text: string): void {
    this.show({ type: "stream", name, text: `${text}\n` });
  }

  #write(output: StreamOutput): void {
    if (this.#joined?.name !== output.name) this.flush();
    this.#joined = this.#joined ? { ...output, text: this.#joined.text + output.text } : output;
    const now = performance.now();
    if (now - this.#period.start >= PERIOD_MS) this.#period = { start: now, writes: 0 };
    const writes = ++this.#period.writes;
    if (writes <= PROMPT_WRITES) this.flush();
    else if (writes === PROMPT_WRITES + 1) void delay(PERIOD_MS).then(() => this.flush());
  }
}
