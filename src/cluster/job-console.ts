import { notify } from "../plan/index.ts";
import { MAX_PRINTED_LINES, type Printed, type PrintedLine } from "./protocol.ts";

/** What a UDF printed, already labelled, without a final newline. A note from the cluster itself has no executor. */
export interface ConsoleLine extends PrintedLine {
  readonly executor?: number;
}

/** Passes on the first lines that a job's UDFs print, and counts the rest. */
export class JobConsole {
  readonly #onLine: (line: ConsoleLine) => void;
  #shown = 0;
  #dropped = 0;

  constructor(onLine: (line: ConsoleLine) => void) {
    this.#onLine = onLine;
  }

  print(executor: number, { lines, dropped, notices = [] }: Printed): void {
    for (const text of notices) notify(text);
    const shown = lines.slice(0, MAX_PRINTED_LINES - this.#shown);
    this.#shown += shown.length;
    this.#dropped += dropped + lines.length - shown.length;
    for (const { stream, text } of shown) this.#onLine({ executor, stream, text: `[executor ${executor}] ${text}` });
  }

  finish(): void {
    if (this.#dropped === 0) return;
    const count = `${this.#dropped.toLocaleString("en-US")} more ${this.#dropped === 1 ? "line" : "lines"}`;
    this.#dropped = 0;
    this.#onLine({ stream: "stdout", text: `… ${count} from the executors not shown.` });
  }
}
