import { MAX_FILE_BYTES } from "../../notebook/index.ts";
import { describeCause } from "./cause.ts";

const REPORT_EVERY_BYTES = 2_000_000;

/** Reads a piece at a time, so that the page stays responsive. `expected` is 0 if unknown, and may be wrong. */
export async function readBody(
  path: string,
  body: ReadableStream<Uint8Array>,
  expected: number,
  onProgress?: (loaded: number, total: number) => void,
): Promise<Uint8Array> {
  const reader = body.getReader();
  try {
    checkSize(expected);
    let bytes = new Uint8Array(expected);
    let loaded = 0;
    let reported = 0;
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      const end = checkSize(loaded + piece.value.length);
      if (end > bytes.length) bytes = resized(bytes, Math.min(end * 2, MAX_FILE_BYTES));
      bytes.set(piece.value, loaded);
      loaded = end;
      if (loaded - reported < REPORT_EVERY_BYTES) continue;
      reported = loaded;
      onProgress?.(loaded, loaded > expected ? 0 : expected);
      await nextTask();
    }
    return loaded === bytes.length ? bytes : bytes.slice(0, loaded);
  } catch (cause) {
    reader.cancel().catch(() => undefined);
    throw new Error(`Could not read ${path}: ${describeCause(cause)}`, { cause });
  }
}

function checkSize(size: number): number {
  if (size > MAX_FILE_BYTES) throw new Error(`it is over the limit of ${MAX_FILE_BYTES / 1e6} MB for one file.`);
  return size;
}

function resized(bytes: Uint8Array, size: number): Uint8Array<ArrayBuffer> {
  const larger = new Uint8Array(size);
  larger.set(bytes);
  return larger;
}

/** Pieces that are ready arrive with no pause in which to paint. A timer would be slowed in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
