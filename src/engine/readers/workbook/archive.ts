import { unzipSync } from "fflate";
import { parseXml } from "./xml.ts";

/** A link from one part of an archive to another. */
export interface Relationship {
  readonly id: string;
  /** The last word of its type, which is the same in strict and transitional files. */
  readonly kind: string;
  readonly target: string;
}

/** A zip archive in the Open Packaging Conventions. Each part is inflated when it is asked for. */
export class Archive {
  readonly inflatedSize: number;
  readonly #bytes: Uint8Array;
  readonly #entries = new Map<string, string>();

  constructor(bytes: Uint8Array) {
    let size = 0;
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        this.#entries.set(keyOf(name), name);
        size += originalSize;
        return false;
      },
    });
    this.inflatedSize = size;
    this.#bytes = bytes;
  }

  has(part: string): boolean {
    return this.#entries.has(keyOf(part));
  }

  read(part: string): Uint8Array | undefined {
    const entry = this.#entries.get(keyOf(part));
    return entry === undefined ? undefined : unzipSync(this.#bytes, { filter: ({ name }) => name === entry })[entry];
  }

  /** Those of a part, or with "" of the whole archive. */
  relationshipsOf(part: string): Relationship[] {
    const found: Relationship[] = [];
    const xml = this.read(part.replace(/[^/]*$/, "_rels/$&.rels"));
    if (!xml) return found;
    parseXml(xml, {
      open(name, attribute) {
        if (name !== "Relationship") return;
        const kind = attribute("Type")?.split("/").at(-1) ?? "";
        found.push({ id: attribute("Id") ?? "", kind, target: resolve(part, attribute("Target") ?? "") });
      },
    });
    return found;
  }
}

/** The part that an address in the part `from` leads to. */
export function resolve(from: string, address: string): string {
  const folders = /^[/\\]/.test(address) ? [] : from.split("/").slice(0, -1);
  for (const step of address.split(/[/\\]/)) {
    if (step === "..") folders.pop();
    else if (step !== "." && step !== "") folders.push(step);
  }
  return folders.join("/");
}

/** Writers disagree with themselves on case, slashes and escapes. */
function keyOf(name: string): string {
  const path = resolve("", name);
  try {
    return decodeURIComponent(path).toLowerCase();
  } catch {
    return path.toLowerCase();
  }
}
