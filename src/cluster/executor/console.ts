import { onNotice } from "../../plan/index.ts";
import { MAX_PRINTED_LINES, type Printed, type PrintedLine } from "../protocol.ts";

const MAX_LINE_LENGTH = 2000;
const PLAIN_PRINTERS = new Set(["log", "info", "debug", "warn", "error"]);

type ConsoleMethods = Readonly<Record<string, (...args: never[]) => void>>;

/** Makes a `console` that gives each message to `writeLine`. Cells and UDFs share one, so they print alike. */
export type CreateConsole = (writeLine: (stream: PrintedLine["stream"], text: string) => void) => ConsoleMethods;

/** The `console` that UDFs see. Its lines go back with the piece's result, so a retry never prints one twice. */
export class ConsoleRecorder {
  readonly console: ConsoleMethods;
  #lines: PrintedLine[] = [];
  #dropped = 0;
  readonly #notices = new Set<string>();

  constructor(createConsole: CreateConsole) {
    onNotice((text) => this.#notices.add(text));
    const methods = Object.entries(createConsole((stream, text) => this.record(stream, text)));
    this.console = Object.fromEntries(
      methods.map(([name, method]) => [name, PLAIN_PRINTERS.has(name) ? this.#unlessFull(method) : method]),
    );
  }

  take(): Printed {
    const printed = { lines: this.#lines, dropped: this.#dropped, notices: [...this.#notices] };
    this.#notices.clear();
    this.#lines = [];
    this.#dropped = 0;
    return printed;
  }

  /** Spares the formatting of a million lines that nobody will see. */
  #unlessFull(print: (...args: never[]) => void): (...args: never[]) => void {
    return (...args) => {
      if (this.#lines.length < MAX_PRINTED_LINES) print(...args);
      else this.#dropped++;
    };
  }

  record(stream: PrintedLine["stream"], text: string): void {
    if (this.#lines.length >= MAX_PRINTED_LINES) this.#dropped++;
    else
      this.#lines.push({ stream, text: text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text });
  }
}
