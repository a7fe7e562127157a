/** A site's files by path, with forward slashes. */
export type Site = ReadonlyMap<string, Uint8Array>;

const MAX_MEBIBYTES = 25;

export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= MAX_MEBIBYTES * 2 ** 20) return;
  const size = (Math.ceil((bytes / 2 ** 20) * 10) / 10).toFixed(1);
  throw new Error(
    `${name} is ${size} MiB, and some hosts take no file over ${MAX_MEBIBYTES} MiB. Split it, compress it or leave it out.`,
  );
}
