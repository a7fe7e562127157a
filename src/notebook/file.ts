import { NotebookError, unixLines } from "./format.ts";
import { fromIpynb } from "./ipynb/read.ts";
import type { ReadMapping } from "./markdown/front-matter.ts";
import { fromMarkdown } from "./markdown/read.ts";
import type { Notebook } from "./notebook.ts";

const MAX_MEGABYTES = 50;

/** Reads a file's text as the format that it has, or throws a `NotebookError` that names the file and the cause. */
export function readNotebook(text: string, fileName: string, readMapping: ReadMapping): Notebook {
  return naming(fileName, () => {
    if (/^\s*<(!doctype html|html)\b/i.test(text)) throw new NotebookError("it is a web page, not a notebook.");
    const isIpynb = /\.(ipynb|json)$/i.test(fileName) || /^\s*\{\s*"(cells|metadata|nbformat)"/.test(text);
    return isIpynb ? fromIpynb(text) : fromMarkdown(unixLines(text), readMapping);
  });
}

export function notebookText(content: Uint8Array | string, fileName: string): string {
  checkNotebookSize(content.length, fileName);
  return naming(fileName, () => {
    const extension = /\.(\w+)$/.exec(fileName)?.[1];
    if (extension && !/^(ipynb|json|md|markdown)$/i.test(extension)) {
      throw new NotebookError("it is not a notebook. Kindling opens .ipynb and .md files.");
    }
    return (typeof content === "string" ? content : decode(content)).replace(/^\uFEFF+/, "");
  });
}

/** Refuses an oversized file, so that a caller can do so before reading it. */
export function checkNotebookSize(bytes: number, fileName: string): void {
  const megabytes = Math.ceil(bytes / 2 ** 20);
  if (megabytes <= MAX_MEGABYTES) return;
  throw cannotOpen(fileName, `it is too large: ${megabytes} MB, and the limit for a notebook is ${MAX_MEGABYTES} MB.`);
}

function naming<T>(fileName: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof NotebookError ? cannotOpen(fileName, error.message) : error;
  }
}

function cannotOpen(fileName: string, cause: string): NotebookError {
  return new NotebookError(`Cannot open ${fileName}: ${cause}`);
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes("\0")) throw new NotebookError("it is not a notebook: it holds binary data, not text.");
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = unixLines(text.slice(0, text.indexOf("\uFFFD"))).split("\n").length;
    throw new NotebookError(`line ${line} is not ${encoding} text. Save the file as UTF-8 and open it again.`);
  }
}

/** Without a byte-order mark, UTF-16 shows by the zero byte in its first ASCII character. */
function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "UTF-16LE";
  if (first === 0xfe && second === 0xff) return "UTF-16BE";
  const zero = bytes.subarray(0, 256).indexOf(0);
  if (zero < 0) return "UTF-8";
  const zeros = bytes.subarray(0, 256).filter((byte) => byte === 0).length;
  if (zeros < Math.min(bytes.length, 256) / 8) return "UTF-8";
  return zero % 2 === 1 ? "UTF-16LE" : "UTF-16BE";
}
