import { msg, str } from "@lit/localize";
import { MAX_FILE_BYTES } from "../../notebook/index.ts";
import { formatBytes } from "../outputs/index.ts";
import type { AttachedFiles, FileMap } from "./attached-files.ts";
import { tidyPath, topName } from "./paths.ts";

const MAX_FILES_AT_ONCE = 5000;
const SYSTEM_CLUTTER = /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/;

export type Incoming = readonly (readonly [path: string, file: File])[];

export function pickedFiles(files: Iterable<File>): Incoming {
  return [...files].map((file) => [file.webkitRelativePath || file.name, file]);
}

/** Must be called during the drop, after which a browser empties it. */
export async function droppedFiles({ items }: DataTransfer): Promise<Incoming> {
  const found = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? filesIn(entry) : pickedFiles(file ? [file] : []);
  });
  return (await Promise.all(found)).flat();
}

async function filesIn(entry: FileSystemEntry): Promise<Incoming> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath, file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Incoming[] = [];
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return found.flat();
    found.push(...(await Promise.all(some.map(filesIn))));
  }
}

export interface Attachment {
  /** The files and folders that came in. Each took the place of what had its name. */
  readonly names: readonly string[];
  readonly refusals: readonly string[];
}

export async function attach(files: AttachedFiles, incoming: Incoming): Promise<Attachment> {
  if (incoming.length > MAX_FILES_AT_ONCE) {
    throw new Error(msg(str`That is ${incoming.length} files, and at most ${MAX_FILES_AT_ONCE} can be added at once.`));
  }
  const wanted = incoming
    .filter(([, file]) => !SYSTEM_CLUTTER.test(file.name))
    .map(([path, file]) => [tidyPath(path) ?? file.name, file] as const);
  if (wanted.length === 0) throw new Error(msg("There were no files to add."));
  const tooLarge = wanted.filter(([, { size }]) => size > MAX_FILE_BYTES);
  // A folder with a part missing would pass for the whole.
  const refused = new Set(tooLarge.map(([path]) => topName(path)));
  const accepted = wanted.filter(([path]) => !refused.has(topName(path)));
  const names = [...new Set(accepted.map(([path]) => topName(path)))];
  await files.attach(copies(accepted), names);
  const refusals = tooLarge.map(([path, { size }]) =>
    msg(
      str`${topName(path)} was not added: a file of ${formatBytes(size)} is over the limit of ${MAX_FILE_BYTES / 1e6} MB.`,
    ),
  );
  return { names, refusals };
}

/** A File only points at the disk, and stops being readable once another program saves over it. */
async function copies(incoming: Incoming): Promise<FileMap> {
  const copied = new Map<string, Blob>();
  for (const [path, file] of incoming) {
    const copy = await new Response(file.stream()).blob().catch((cause: unknown) => {
      throw new Error(msg(str`${path} could not be read. It may have moved, or the browser is out of room.`), {
        cause,
      });
    });
    copied.set(path, copy);
  }
  return copied;
}
