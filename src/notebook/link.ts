import { asJson, NotebookError } from "./format.ts";
import { parseExact, stringifyExact } from "./ipynb/exact-json.ts";
import { fromIpynb } from "./ipynb/read.ts";
import { toIpynb } from "./ipynb/write.ts";
import type { Notebook } from "./notebook.ts";

/** What a link carries. */
export interface SharedNotebook {
  readonly notebook: Notebook;
  readonly name?: string;
  /** The address beside which its published data lies. Whoever wrote the link chose it. */
  readonly base?: string;
  /** The attached files that stayed behind. */
  readonly missing?: readonly string[];
}

const LINK_VERSION = 1;
const MAX_INFLATED_BYTES = 10_000_000;
/** Chromium opens no address over 2 MiB. */
const MAX_FRAGMENT_LENGTH = 2_000_000;
/** Mail and chat programs take the punctuation after a link for part of it. */
const FRAGMENT = /^#share=(\d+)\.([\w-]+)[.,;:!?)\]>]*$/;

export function isShareFragment(fragment: string): boolean {
  return /^#share(=|$)/.test(fragment);
}

/** `#share=`, the version, a dot, and gzipped JSON in base64url. Gzip's checksum shows a cut or a change. */
export async function toShareFragment({ notebook, ...details }: SharedNotebook): Promise<string> {
  const cells = notebook.cells.map((cell) => ({ ...cell, outputs: [], submission: undefined }));
  const ipynb = parseExact(toIpynb({ ...notebook, cells, progress: undefined }));
  const json = new Blob([stringifyExact({ ...details, notebook: ipynb })]);
  const tooLarge = new NotebookError("This notebook is too large for a link. Download it and send the file.");
  if (json.size > MAX_INFLATED_BYTES) throw tooLarge;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const fragment = `#share=${LINK_VERSION}.${toBase64Url(new Uint8Array(packed))}`;
  if (fragment.length > MAX_FRAGMENT_LENGTH) throw tooLarge;
  return fragment;
}

export async function fromShareFragment(fragment: string): Promise<SharedNotebook> {
  try {
    const [, version, payload] = FRAGMENT.exec(fragment) ?? [];
    if (Number(version) > LINK_VERSION) throw new NotebookError("it was made by a newer Kindling.");
    if (Number(version) !== LINK_VERSION || payload === undefined) throw new SyntaxError("Not a link's fragment");
    const { notebook, name, base, missing } = asJson(parseExact(await inflate(fromBase64Url(payload))));
    return {
      notebook: fromIpynb(`${stringifyExact(notebook ?? null, " ")}\n`),
      ...(typeof name === "string" && { name }),
      ...(typeof base === "string" && { base }),
      ...(Array.isArray(missing) && { missing: missing.filter((path) => typeof path === "string") }),
    };
  } catch (cause) {
    const reason =
      cause instanceof NotebookError
        ? cause.message
        : "it is cut off or damaged. Copy the whole link again, or ask for the notebook as a file.";
    throw new NotebookError(`Cannot open the link: ${reason}`, { cause });
  }
}

async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  // Fed in small pieces, since a stream inflates each piece whole before the limit can be checked.
  const step = 1024;
  let offset = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller): void {
      if (offset < packed.length) controller.enqueue(packed.subarray(offset, (offset += step)));
      else controller.close();
    },
  });
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      size += chunk.length;
      if (size <= MAX_INFLATED_BYTES) controller.enqueue(chunk);
      else controller.error(new RangeError("Over the limit"));
    },
  });
  const inflated = new Response(pieces.pipeThrough(new DecompressionStream("gzip")).pipeThrough(limit));
  return inflated.text().catch((error: unknown) => {
    if (size <= MAX_INFLATED_BYTES) throw error;
    throw new NotebookError(`it is too large: the limit for a link is ${MAX_INFLATED_BYTES / 1e6} MB.`);
  });
}

function toBase64Url(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
}
