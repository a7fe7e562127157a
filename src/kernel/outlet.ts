import type { Output, StreamOutput } from "../notebook/index.ts";
import type { CellEvent } from "./protocol.ts";

const MAX_HELD = 100;

/** Sends events to the running cell. What a timer prints between cells is held for the next one. */
export class Outlet {
  #listener: ((event: CellEvent) => void) | undefined;
  #held: CellEvent[] = [];
  #dropped = 0;

  open(submission: number, listener: (event: CellEvent) => void): void {
    this.#listener = listener;
    listener({ type: "started", submission });
    for (const event of this.#held) listener(event);
    if (this.#dropped > 0) this.writeLine("stderr", `${this.#dropped} more outputs from between cells were left out.`);
    this.#held = [];
    this.#dropped = 0;
  }

  close(): void {
    this.#listener = undefined;
  }

  send(event: CellEvent): void {
    this.#listener?.(event);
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
    const event: CellEvent = { type: "output", output, ...(frame !== undefined && { frame }) };
    if (this.#listener) this.#listener(event);
    else if (this.#held.length < MAX_HELD) this.#held.push(event);
    else this.#dropped++;
  }

  writeLine(name: StreamOutput["name"], text: string): void {
    this.show({ type: "stream", name, text: `${text}\n` });
  }
}
