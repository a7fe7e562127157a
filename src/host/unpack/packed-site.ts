import { gunzipSync } from "fflate";
import type { SingleFile } from "../common/index.ts";
import { type Directory, type Packed, pathIn } from "../offline/index.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const TEXT = "text/plain; charset=utf-8";
/** What a browser can show in a tab, by extension. */
const TYPES = new Map([
  ...["png", "jpeg", "gif", "webp", "avif"].map((name) => [name, `image/${name}`] as const),
  ["jpg", "image/jpeg"],
  ["svg", "image/svg+xml"],
  ["pdf", "application/pdf"],
  ["txt", TEXT],
  ["md", TEXT],
]);

/** The files inside a single file, at the addresses that they would have beside it. Each is unpacked when asked for. */
export class PackedSite {
  readonly folder = new URL(".", document.baseURI);
  readonly files: ReadonlyMap<string, Packed>;
  readonly carried: SingleFile["carried"];
  readonly #pieces: readonly Element[];
  readonly #addresses = new Map<string, string>();

  constructor(directory: Directory, pieces: readonly Element[]) {
    this.files = new Map(directory.files);
    this.#pieces = pieces;
    const { carried } = directory;
    this.carried = carried && {
      ...carried,
      contents: () => carried.contents.map((content) => new Blob([this.read(content)])),
    };
  }

  read({ start, end, gzip }: Packed): Bytes {
    const pieces = this.#pieces.slice(start, end).map((piece) => atob(piece.textContent));
    const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
    let at = 0;
    for (const piece of pieces) for (let i = 0; i < piece.length; i++) bytes[at++] = piece.charCodeAt(i);
    return gzip ? gunzipSync(bytes) : bytes;
  }

  /** Undefined if the address is for the network to answer. */
  respond(url: URL): Response | undefined {
    const path = pathIn(this.folder, url) ?? "";
    const content = this.files.get(path);
    if (!content) return url.protocol === "file:" ? new Response(null, { status: 404 }) : undefined;
    const bytes = this.read(content);
    return new Response(bytes, { headers: { "Content-Type": typeOf(path), "Content-Length": String(bytes.length) } });
  }

  /** An address that an image or a link can use. */
  addressOf(url: URL): string | undefined {
    const path = pathIn(this.folder, url) ?? "";
    const content = this.files.get(path);
    if (content && !this.#addresses.has(path)) {
      this.#addresses.set(path, URL.createObjectURL(new Blob([this.read(content)], { type: typeOf(path) })));
    }
    return this.#addresses.get(path);
  }

  isViewable(path: string): boolean {
    return TYPES.has(extensionOf(path));
  }
}

function typeOf(path: string): string {
  return TYPES.get(extensionOf(path)) ?? "application/octet-stream";
}

function extensionOf(path: string): string {
  return path.slice(path.lastIndexOf(".") + 1).toLowerCase();
}
