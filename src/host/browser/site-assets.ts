import type { Asset, AssetSource } from "./assets.ts";

/** Filled in by the build, which also keeps this module in a chunk of its own beside that folder. */
declare const KINDLING_RUNTIME: {
  readonly folder: string;
  readonly sizes: Readonly<Record<string, number>>;
  readonly inflatedEngineSize: number;
};

/** The files of the site that this script came from, which need not be the site of the page. */
export const siteAssets: AssetSource = {
  async open(name): Promise<Asset> {
    const { folder, sizes, inflatedEngineSize } = KINDLING_RUNTIME;
    if (!Object.hasOwn(sizes, name)) throw new Error("it is not part of this build");
    const script = import.meta.url;
    const response = await fetch(new URL(`${folder}/${name}`, script));
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    if (response.headers.get("Content-Type")?.startsWith("text/html")) {
      throw new Error("the server sent a web page in its place");
    }
    // Some servers send a .gz file as the encoding of its content, which then arrives inflated.
    const isInflated = name.endsWith(".gz") && response.headers.get("Content-Encoding") === "gzip";
    return { body: response.body, size: isInflated ? inflatedEngineSize : (sizes[name] ?? 0) };
  },
};
