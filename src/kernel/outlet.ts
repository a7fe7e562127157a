import type { Output, StreamOutput } from "../notebook/index.ts";
import type { CellEvent } from "./protocol.ts";

const MAX_HELD = 100;

/** Sends events to the running cell. What a timer prints between cells is held for the next one. */
export class Outlet {
  #listener: ((event: CellEvent) => void) | undefined;
  #held: Output[] = [];
  #dropped = 0;

  open(submission: number, listener: (event: CellEvent) => void): void {
    this.#listener = listener;
    listener({ type: "started", submission });
    for (const output of this.#held) this.show(output);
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

  show(output: Output): void {
    if (this.#listener) this.#listener({ type: "output", output });
    else if (this.#held.length < MAX_HELD) this.#held.push(output);
    else this.#dropped++;
  }

  writeLine(name: StreamOutput["name"], text: string): void {
    this.show({ type: "stream", name, text: `${text}\n` });
  }
}
