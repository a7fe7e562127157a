import type { Asset, AssetSource } from "./assets.ts";

/** Filled in by the build, which also keeps this module in a chunk of its own beside that folder. */
declare const KINDLING_RUNTIME: {
  readonly folder: string;
  readonly sizes: Readonly<Record<string, number>>;
  readonly inflatedEngineSize: number;
};

/** Only in the copy that the package offers to bundlers, which move and rename the files. */
declare const KINDLING_ADDRESSES: Readonly<Record<string, URL>> | undefined;

let listener: ((url: string, response: Response) => void) | undefined;

/** Shows each asset's response to `listen` before its body is read. */
export function onAssetFetched(listen: (url: string, response: Response) => void): void {
  listener = listen;
}

/** The files of the site that this script came from, which need not be the site of the page. */
export const siteAssets: AssetSource = {
  async open(name): Promise<Asset> {
    const { folder, sizes, inflatedEngineSize } = KINDLING_RUNTIME;
    if (!Object.hasOwn(sizes, name)) throw new Error("it is not part of this build");
    const script = import.meta.url;
    const moved = typeof KINDLING_ADDRESSES === "undefined" ? undefined : KINDLING_ADDRESSES[name];
    const response = await fetch(moved ?? new URL(`${folder}/${name}`, script)).catch(explainFailure);
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    if (response.headers.get("Content-Type")?.startsWith("text/html")) {
      throw new Error("the server sent a web page in its place");
    }
    listener?.(response.url, response);
    // Some servers send a .gz file as the encoding of its content, which then arrives inflated.
    const isInflated = name.endsWith(".gz") && response.headers.get("Content-Encoding") === "gzip";
    return { body: response.body, size: isInflated ? inflatedEngineSize : (sizes[name] ?? 0) };
  },
};

/** A browser does not say why it refused a request to another origin. */
function explainFailure(cause: unknown): never {
  const { origin } = new URL(import.meta.url);
  if (origin === location.origin || !origin.startsWith("http")) throw cause;
  const needs = "That site must allow CORS, and the page's Content-Security-Policy must name it in connect-src";
  throw new Error(`${origin} is out of reach. ${needs}`, { cause });
}
