import { NotebookError, unixLines } from "./format.ts";
import { fromIpynb } from "./ipynb/read.ts";
import { fromMarkdown } from "./markdown/read.ts";
import type { Notebook } from "./notebook.ts";

const MAX_MEGABYTES = 50;

/** Reads an `.ipynb` or Markdown notebook, or throws a `NotebookError` that names the file and the cause. */
export function parseNotebook(content: Uint8Array | string, fileName: string): Notebook {
  checkNotebookSize(content.length, fileName);
  try {
    const extension = /\.(\w+)$/.exec(fileName)?.[1]?.toLowerCase();
    if (extension && !/^(ipynb|json|md|markdown)$/.test(extension)) {
      throw new NotebookError("it is not a notebook. Kindling opens .ipynb and .md files.");
    }
    const text = unixLines((typeof content === "string" ? content : decode(content)).replace(/^\uFEFF+/, ""));
    if (/^\s*<(!doctype html|html)\b/i.test(text)) throw new NotebookError("it is a web page, not a notebook.");
    const isIpynb = extension === "ipynb" || extension === "json" || /^\s*\{\s*"(cells|metadata|nbformat)"/.test(text);
    return isIpynb ? fromIpynb(text) : fromMarkdown(text);
  } catch (error) {
    throw error instanceof NotebookError ? cannotOpen(fileName, error.message) : error;
  }
}

/** Refuses an oversized file, so that a caller can do so before reading it. */
export function checkNotebookSize(bytes: number, fileName: string): void {
  const megabytes = Math.ceil(bytes / 2 ** 20);
  if (megabytes <= MAX_MEGABYTES) return;
  throw cannotOpen(fileName, `it is too large: ${megabytes} MB, and the limit for a notebook is ${MAX_MEGABYTES} MB.`);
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
