import { NOTICES_FILE, SERVICE_WORKER_FILE } from "./names.ts";
import { type Carried, type Directory, DIRECTORY_ID, type Packed, PIECE_ATTRIBUTE } from "./pack.ts";
import { digestOf, isGzip, pageOf, runtimeScript, type SiteFiles } from "./release.ts";
import { withOfflineSupport, withoutOfflineTags } from "./site.ts";

/** Both are multiples of three, so that their base64 has no padding. */
const PIECE_BYTES = 3 << 20;
const SLICE_BYTES = 3 << 12;

const MODULE_SCRIPT = /<script type="module"[^>]* src="(?:\.\/)?([^"]+)"[^>]*><\/script>/g;
const FETCHING_LINK = /<link rel="(modulepreload|preload|prefetch|icon)"[^>]*>/g;

/** A whole site as one HTML file, which needs no server and can make another like it. */
export async function toSingleFile(site: SiteFiles, carried?: Carried): Promise<Blob> {
  const packer = new Packer();
  const files = [...withOfflineSupport(site)].filter(([path]) => path !== SERVICE_WORKER_FILE);
  const page = withoutOfflineTags(pageOf(site));
  const directory: Directory = {
    version: 1,
    entries: [...page.matchAll(MODULE_SCRIPT)].flatMap(([, path]) => path ?? []),
    files: await packer.addAll(files),
    carried: carried && {
      ...carried,
      contents: (await packer.addAll(carried.contents.entries())).map(([, each]) => each),
    },
    pieces: packer.pieces.length,
  };
  const shell = page.replace(MODULE_SCRIPT, "").replace(FETCHING_LINK, "");
  const end = shell.lastIndexOf("</body>");
  // These two come first, so that a file that was cut short can say so.
  const json = JSON.stringify(directory).replaceAll("<", "\\u003c");
  const start = `<script type="application/json" id="${DIRECTORY_ID}">${json}</script>
<script>${runtimeScript(site, "unpack.js")}</script>\n`;
  // The licences can be read in the file's text too, without running it.
  const notices = new TextDecoder().decode(site.get(NOTICES_FILE)).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const parts = [shell.slice(0, end), start, ...packer.pieces, `<template>${notices}</template>\n`, shell.slice(end)];
  return new Blob(parts, { type: "text/html" });
}

class Packer {
  readonly pieces: Blob[] = [];
  readonly #known = new Map<string, Packed>();

  async addAll<Key>(files: Iterable<readonly [Key, Uint8Array | Blob]>): Promise<[Key, Packed][]> {
    const packed: [Key, Packed][] = [];
    for (const [key, content] of files) packed.push([key, await this.add(content)]);
    return packed;
  }

  async add(content: Uint8Array | Blob): Promise<Packed> {
    const plain = content instanceof Blob ? new Uint8Array(await content.arrayBuffer()) : content;
    const digest = digestOf(plain);
    const known = this.#known.get(digest);
    if (known) return known;
    const zipped = isGzip(plain) ? plain : await gzip(plain);
    const bytes = zipped.length < plain.length ? zipped : plain;
    const start = this.pieces.length;
    for (const piece of slices(bytes, PIECE_BYTES)) {
      const base64 = slices(piece, SLICE_BYTES).map((slice) => btoa(String.fromCharCode(...slice)));
      this.pieces.push(new Blob([`<script type="text/plain" ${PIECE_ATTRIBUTE}>`, base64.join(""), "</script>\n"]));
    }
    const packed = { start, end: this.pieces.length, gzip: bytes !== plain };
    this.#known.set(digest, packed);
    return packed;
  }
}

async function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(new CompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

function slices(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}
