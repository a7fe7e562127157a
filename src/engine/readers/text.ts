import { analysisError, SparkError } from "../../plan/index.ts";
import type { ReadContext } from "./request.ts";

export async function readText({ files, notify }: ReadContext, path: string): Promise<string> {
  const bytes = await files.read(path);
  if (!bytes) throw analysisError("PATH_NOT_FOUND", `Path does not exist: ${path}.`);
  const encoding = markedEncoding(bytes) ?? "UTF-8";
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes("\0")) throw unreadable(path, "It is not UTF-8 text: it holds zero bytes.");
  if (text.includes("\uFFFD") && !isValid(bytes, encoding)) {
    const line = text.slice(0, text.indexOf("\uFFFD")).split(/\r\n?|\n/).length;
    throw unreadable(path, `Line ${line} is not ${encoding} text. Save the file as UTF-8.`);
  }
  if (encoding !== "UTF-8") notify(`${path} was read as ${encoding}. Spark would need the option "encoding".`);
  return text;
}

function markedEncoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "UTF-16LE";
  return first === 0xfe && second === 0xff ? "UTF-16BE" : undefined;
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function unreadable(path: string, cause: string): SparkError {
  return new SparkError("SparkException", `[FAILED_READ_FILE] Encountered error while reading file ${path}. ${cause}`);
}
