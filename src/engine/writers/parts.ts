import type { Value } from "../../plan/index.ts";
import type { OutputFile } from "../files.ts";
import type { Encoder, PartFile } from "./request.ts";

interface Part {
  readonly path: string;
  readonly file: PartFile;
  readonly waiting: Value[][];
  rowCount: number;
}

/** One write's files: one for each partition of the DataFrame in each folder, under Spark's names. */
export class Parts {
  /** Keeps these names apart from those of any other write. */
  readonly #id = randomId();
  readonly #series = new Map<string, Part[]>();
  readonly #touched = new Set<Part>();
  readonly #encoder: Encoder;
  readonly #maxRows: number;

  constructor(encoder: Encoder, maxRows: number) {
    this.#encoder = encoder;
    this.#maxRows = maxRows;
  }

  add(folder: string, partition: number, row: Value[]): void {
    const last = this.#series.get(`${folder}${partition}`)?.at(-1);
    const part = last && last.rowCount < this.#maxRows ? last : this.open(folder, partition);
    part.rowCount++;
    if (part.waiting.push(row) === 1) this.#touched.add(part);
  }

  open(folder: string, partition: number): Part {
    const series = this.#series.get(`${folder}${partition}`) ?? [];
    const count = `${folder ? "." : "-"}c${String(series.length).padStart(3, "0")}`;
    const path = `${folder}part-${String(partition).padStart(5, "0")}-${this.#id}${count}${this.#encoder.extension}`;
    const part = { path, file: this.#encoder.open(), waiting: [], rowCount: 0 };
    series.push(part);
    this.#series.set(`${folder}${partition}`, series);
    return part;
  }

  /** Encodes the rows that were added, which frees their values. */
  flush(): void {
    for (const { file, waiting } of this.#touched) file.add(waiting.splice(0));
    this.#touched.clear();
  }

  get isEmpty(): boolean {
    return this.#series.size === 0;
  }

  finish(): OutputFile[] {
    this.flush();
    return [...this.#series.values()].flat().map(({ path, file }) => ({ path, bytes: file.finish() }));
  }
}

/** `crypto.randomUUID` needs a secure context. */
function randomId(): string {
  const digits = Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0"));
  return digits.join("").replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
