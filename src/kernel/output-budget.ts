import type { ErrorOutput, Output, StreamOutput } from "../notebook/index.ts";

/** What one cell may put out. */
export interface OutputLimits {
  readonly lines: number;
  readonly characters: number;
  /** Text that follows text of the same stream is one output. */
  readonly outputs: number;
  /** The characters in tables, charts, HTML and the like. */
  readonly richCharacters: number;
}

const MAX_ERRORS = 20;
const MAX_ERROR_CHARACTERS = 100_000;

/** Lets a cell's outputs through until one of the limits is reached. From then on only its errors pass. */
export class OutputBudget {
  readonly #limits: OutputLimits;
  readonly #used = { lines: 0, characters: 0, outputs: 0, richCharacters: 0, errors: 0 };
  readonly #leftOut = { lines: 0, outputs: 0 };
  #lastStream: StreamOutput["name"] | undefined;
  #capped = false;

  constructor(limits: OutputLimits) {
    this.#limits = limits;
  }

  /** What to show of an output, followed by a notice if it is the one that reaches a limit. */
  admit(output: Output): Output[] {
    if (output.type === "error") return ++this.#used.errors > MAX_ERRORS ? this.#leaveOut(output) : [shortened(output)];
    if (this.#capped) return this.#leaveOut(output);
    const stream = output.type === "stream" ? output.name : undefined;
    if (!stream || stream !== this.#lastStream) this.#used.outputs++;
    this.#lastStream = stream;
    if (this.#used.outputs > this.#limits.outputs) return [...this.#leaveOut(output), this.#cap("outputs")];
    if (output.type === "stream") return this.#admitText(output.text, (text) => ({ ...output, text }));

    const { "text/plain": plain, ...rich } = output.data;
    if (typeof plain === "string" && Object.keys(rich).length === 0) {
      return this.#admitText(plain, (text) => ({ ...output, data: { "text/plain": text } }));
    }
    this.#used.richCharacters += sizeOf(output.data);
    if (this.#used.richCharacters <= this.#limits.richCharacters) return [output];
    return [...this.#leaveOut(output), this.#cap("richCharacters")];
  }

  /** The count of what was left out, for the end of the cell. */
  summary(): Output[] {
    const { lines, outputs } = this.#leftOut;
    const parts = [...(lines ? [counted(lines, "line")] : []), ...(outputs ? [counted(outputs, "output")] : [])];
    return parts.length > 0 ? [notice(`Left out: ${parts.join(" and ")}.`)] : [];
  }

  #admitText(text: string, withText: (text: string) => Output): Output[] {
    const room = this.#limits.characters - this.#used.characters;
    const fitting = firstLines(cut(text, room), this.#limits.lines - this.#used.lines);
    this.#used.characters += fitting.length;
    this.#used.lines += countLines(fitting);
    if (fitting.length === text.length) return [withText(text)];
    this.#leftOut.lines += countLines(text.slice(text.indexOf("\n", Math.max(fitting.length - 1, 0)) + 1 || Infinity));
    if (fitting === "") this.#leftOut.lines++;
    const cap = this.#cap(this.#used.lines >= this.#limits.lines ? "lines" : "characters");
    return fitting === "" ? [cap] : [withText(fitting.endsWith("\n") ? fitting : `${fitting}…\n`), cap];
  }

  #leaveOut(output: Output): Output[] {
    if (output.type === "stream") this.#leftOut.lines += countLines(output.text);
    else this.#leftOut.outputs++;
    return [];
  }

  #cap(limit: keyof OutputLimits): Output {
    this.#capped = true;
    const unit = limit === "richCharacters" ? "characters of tables, charts and HTML" : limit;
    const most = `${this.#limits[limit].toLocaleString("en-US")} ${unit}`;
    return notice(`Output is capped at ${most} for one cell. The rest is not shown.`);
  }
}

function shortened(error: ErrorOutput): ErrorOutput {
  const short = (text: string): string =>
    text.length > MAX_ERROR_CHARACTERS ? `${cut(text, MAX_ERROR_CHARACTERS)}… (cut short)` : text;
  const traceback = error.traceback.length > 1000 ? short(error.traceback.join("\n")).split("\n") : error.traceback;
  return { ...error, evalue: short(error.evalue), traceback: traceback.map(short) };
}

/** Never between the halves of a surrogate pair. */
function cut(text: string, length: number): string {
  if (text.length <= length) return text;
  return text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length - 1 : length);
}

function firstLines(text: string, count: number): string {
  let end = 0;
  for (let line = 0; line < count && end < text.length; line++) end = text.indexOf("\n", end) + 1 || text.length;
  return text.slice(0, end);
}

function countLines(text: string): number {
  let count = 0;
  for (let end = 0; end < text.length; count++) end = text.indexOf("\n", end) + 1 || text.length;
  return count;
}

function sizeOf(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return 1;
  return Object.values(value).reduce((size: number, part) => size + sizeOf(part), 1);
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} more ${noun}${count === 1 ? "" : "s"}`;
}

function notice(text: string): StreamOutput {
  return { type: "stream", name: "stderr", text: `${text}\n` };
}
