import { formatWithOptions } from "node-inspect-extracted";
import { MAX_PRINTED_LINES, type Printed, type PrintedLine } from "../protocol.ts";

const MAX_LINE_LENGTH = 2000;

/** The `console` that UDFs see. Its lines go back with the piece's result, so a retry never prints one twice. */
export class ConsoleRecorder {
  readonly console: Console;
  #lines: PrintedLine[] = [];
  #dropped = 0;

  constructor() {
    const log = (...args: unknown[]): void => this.#record("stdout", args);
    const error = (...args: unknown[]): void => this.#record("stderr", args);
    const show = (value: unknown): void => log(value);
    const assert = (holds?: boolean, ...args: unknown[]): void => {
      if (!holds) error("Assertion failed", ...args);
    };
    const methods = { log, info: log, debug: log, dir: show, table: show, error, warn: error, trace: error, assert };
    this.console = { ...console, ...methods };
  }

  take(): Printed {
    const printed = { lines: this.#lines, dropped: this.#dropped };
    this.#lines = [];
    this.#dropped = 0;
    return printed;
  }

  #record(stream: PrintedLine["stream"], args: unknown[]): void {
    if (this.#lines.length >= MAX_PRINTED_LINES) {
      this.#dropped++;
      return;
    }
    const text = formatWithOptions({}, ...args);
    this.#lines.push({ stream, text: text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text });
  }
}
