import { MAX_FILE_BYTES } from "../../../notebook/index.ts";
import type { SparkError } from "../../../plan/index.ts";
import type { FileEntry } from "../../files.ts";
import { decoding, pathNotFound, unreadable } from "../failures.ts";
import type { InputFile, ReadContext } from "../request.ts";
import { gunzip, isGzip } from "./gzip.ts";
import { checkSignature, type Format } from "./signature.ts";

export function tooLarge(path: string, size?: number): SparkError {
  const limit = `the limit of ${MAX_FILE_BYTES / 1e6} MB for one file`;
  const cause = size ? `It is ${Math.ceil(size / 1e6)} MB, over ${limit}` : `Inflated, it is over ${limit}`;
  return unreadable(path, `${cause}. Split it, or take a sample of it.`);
}

/** Refuses a file that is too large by its listed size, before any is read. Without a format, any will do. */
export function openInput({ files }: ReadContext, { path, size }: FileEntry, format?: Format): InputFile {
  if (size > MAX_FILE_BYTES) throw tooLarge(path, size);
  return {
    path,
    async read(): Promise<Uint8Array> {
      const stored = await files.read(path);
      if (!stored) throw pathNotFound(path);
      if (stored.length > MAX_FILE_BYTES) throw tooLarge(path, stored.length);
      const bytes = isGzip(stored) ? await decoding(path, "gzip", () => gunzip(stored, MAX_FILE_BYTES)) : stored;
      if (!bytes) throw tooLarge(path);
      if (format) checkSignature(path, bytes, format);
      return bytes;
    },
  };
}
