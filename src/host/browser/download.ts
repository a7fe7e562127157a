import { describeCause } from "../common/index.ts";
import type { AssetSource } from "./assets.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const STALL_SECONDS = 45;

const downloads = new WeakMap<AssetSource, Map<string, Download>>();

/** The one download of an asset that all kernels on the page share. One that failed is tried afresh. */
export function download(source: AssetSource, name: string): Download {
  const byName = downloads.get(source) ?? new Map<string, Download>();
  const known = byName.get(name);
  if (known && !known.failed) return known;
  const fresh = new Download(source, name);
  downloads.set(source, byName.set(name, fresh));
  return fresh;
}

/** An asset's bytes, for any number of readers, each from the start. Fires `progress` whenever something changes. */
export class Download extends EventTarget {
  readonly #pieces: Bytes[] = [];
  readonly #complete: Promise<void>;
  #settled = false;
  failed = false;
  loaded = 0;
  total = 0;

  constructor(source: AssetSource, name: string) {
    super();
    this.#complete = this.#receive(source, name).catch((cause: unknown) => {
      this.failed = true;
      throw new Error(`could not load ${name}: ${describeCause(cause)}`, { cause });
    });
    const settle = (): void => {
      this.#settled = true;
      this.dispatchEvent(new Event("progress"));
    };
    this.#complete.then(settle, settle);
  }

  /** Waits for a piece. Undefined after the last. */
  async piece(index: number): Promise<Bytes | undefined> {
    while (index >= this.#pieces.length && !this.#settled) {
      await new Promise((resolve) => {
        this.addEventListener("progress", resolve, { once: true });
      });
    }
    if (this.#settled) await this.#complete;
    return this.#pieces.at(index);
  }

  async text(): Promise<string> {
    await this.#complete;
    return new Blob(this.#pieces).text();
  }

  async #receive(source: AssetSource, name: string): Promise<void> {
    const { body, size } = await unlessStalled(source.open(name));
    const reader = body.getReader();
    for (;;) {
      const { done, value } = await unlessStalled(reader.read());
      if (done) return;
      this.#pieces.push(value);
      this.loaded += value.length;
      this.total = Math.max(size, this.loaded);
      this.dispatchEvent(new Event("progress"));
    }
  }
}

function unlessStalled<T>(work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new Error(`nothing arrived for ${STALL_SECONDS} seconds`));
    }, STALL_SECONDS * 1000);
    void work.then(resolve, reject).finally(() => {
      clearTimeout(timer);
    });
  });
}
