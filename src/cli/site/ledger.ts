import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { contains } from "../../host/node/index.ts";

/** The file in which a build records what it wrote, so that the next one touches nothing else. */
export const LEDGER = ".kindling-build.json";

/** Checksums by path. */
export type Ledger = ReadonlyMap<string, string>;

export function checksum(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** A page that travels alone is its own ledger: it ends with the checksum of the rest. */
export function seal(page: Uint8Array): Uint8Array {
  return Buffer.concat([page, sealOf(page)]);
}

export async function isSealed(place: string): Promise<boolean> {
  const bytes = await readFile(place).catch(() => Buffer.alloc(0));
  const { length } = sealOf(new Uint8Array());
  return bytes.subarray(-length).equals(sealOf(bytes.subarray(0, -length)));
}

function sealOf(page: Uint8Array): Buffer {
  return Buffer.from(`\n<!-- kindling build 1 ${checksum(page)} -->\n`);
}

export async function readLedger(folder: string): Promise<Ledger> {
  const place = join(folder, LEDGER);
  const text = await readFile(place, "utf8").catch(() => undefined);
  if (text === undefined) return new Map();
  try {
    const { version, files } = JSON.parse(text) as { version: unknown; files: Record<string, string> };
    if (version !== 1) throw new RangeError(`Got version ${JSON.stringify(version)}, expected 1.`);
    return new Map(Object.entries(files).filter(([path]) => contains(folder, join(folder, path))));
  } catch (cause) {
    throw new Error(`${place} is damaged or from a newer Kindling. Build into an empty folder.`, { cause });
  }
}

export function encodeLedger(ledger: Ledger): Uint8Array {
  return Buffer.from(`${JSON.stringify({ version: 1, files: Object.fromEntries(ledger) }, null, 2)}\n`);
}
