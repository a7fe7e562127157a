import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { gunzipSync } from "fflate";
import { PAGE_FILE } from "./names.ts";

/** A whole site, by path. */
export type SiteFiles = ReadonlyMap<string, Uint8Array>;

/** What a site is made of, so that a copy can be told to be whole and of one build. */
export interface Release {
  readonly version: 1;
  readonly id: string;
  /** For each path, the digests of the forms in which a server may send it. */
  readonly files: Readonly<Record<string, readonly string[]>>;
}

/** Hosts take these for their own settings, and do not serve them. */
const IS_UNSERVED = /(^|\/)\.|^(_headers|_redirects|CNAME)$/;

export function describeRelease(site: SiteFiles): Release {
  const paths = [...site].filter(([path]) => !IS_UNSERVED.test(path)).sort(([a], [b]) => (a < b ? -1 : 1));
  const files = Object.fromEntries(paths.map(([path, bytes]) => [path, formsOf(path, bytes).map(digestOf)]));
  return { version: 1, id: digestOf(JSON.stringify(files)), files: { ...files, [PAGE_FILE]: [] } };
}

export function matches(release: Release, path: string, bytes: Uint8Array): boolean {
  // Some hosts add to every page that they serve, so the page is known by the release that it names.
  if (path === PAGE_FILE) return new TextDecoder().decode(bytes).includes(release.id);
  return release.files[path]?.includes(digestOf(bytes)) ?? false;
}

export function digestOf(content: Uint8Array | string): string {
  return bytesToHex(sha256(content)).slice(0, 24);
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The text of a script that the build put in the site's runtime folder. */
export function runtimeScript(site: SiteFiles, name: string): string {
  const found = [...site].find(([path]) => path.startsWith("assets/runtime-") && path.endsWith(`/${name}`));
  if (!found) throw new Error(`The site has no ${name}.`);
  return new TextDecoder().decode(found[1]);
}

export function pageOf(site: SiteFiles): string {
  const page = site.get(PAGE_FILE);
  if (!page) throw new Error(`The site has no ${PAGE_FILE}.`);
  return new TextDecoder().decode(page);
}

/** Some servers send a .gz file as the encoding of its content, which then arrives inflated. */
function formsOf(path: string, bytes: Uint8Array): Uint8Array[] {
  try {
    return path.endsWith(".gz") && isGzip(bytes) ? [bytes, gunzipSync(bytes)] : [bytes];
  } catch {
    return [bytes];
  }
}
