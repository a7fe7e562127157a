import { addressIn } from "./addresses.ts";
import { RELEASE_FILE } from "./names.ts";
import { matches, type Release } from "./release.ts";

const FILES_AT_ONCE = 4;

interface FetchedFile {
  readonly path: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly type: string;
}

export interface SiteFetch {
  readonly folder: URL;
  readonly release: Release;
  /** Copies that may be the file, and spare its download if one is. */
  readonly copiesOf?: (url: URL) => AsyncIterable<Response>;
  readonly keep: (file: FetchedFile, url: URL) => unknown;
}

export async function fetchRelease(folder: URL): Promise<Release> {
  const response = await request(RELEASE_FILE, new URL(RELEASE_FILE, folder), "no-cache");
  const release = (await response.json().catch(() => null)) as Partial<Release> | null;
  if (release?.version !== 1) throw new Error(`${RELEASE_FILE} is not a list of files that this version can read.`);
  return release as Release;
}

/** Hands over every file of a release, or rejects with the first that is missing or of another release. */
export async function fetchSite(site: SiteFetch): Promise<void> {
  const paths = Object.keys(site.release.files);
  const failures: unknown[] = [];
  async function work(): Promise<void> {
    for (let path = paths.pop(); path !== undefined && failures.length === 0; path = paths.pop()) {
      const url = addressIn(site.folder, path);
      await site.keep(await fetchFile(site, path, url), url);
    }
  }
  await Promise.all(
    Array.from({ length: FILES_AT_ONCE }, () => work().catch((error: unknown) => failures.push(error))),
  );
  if (failures.length > 0) throw failures[0];
}

async function fetchFile({ release, copiesOf }: SiteFetch, path: string, url: URL): Promise<FetchedFile> {
  async function* candidates(): AsyncIterable<Response> {
    if (copiesOf) yield* copiesOf(url);
    yield await request(path, url, "default");
    // The browser's cache may hold the file of an earlier release.
    yield await request(path, url, "reload");
  }
  for await (const response of candidates()) {
    const bytes = new Uint8Array(await response.arrayBuffer());
    const type = response.headers.get("Content-Type") ?? "application/octet-stream";
    if (matches(release, path, bytes)) return { path, bytes, type };
  }
  throw new Error(`${path} is not the file that the site was built with.`);
}

async function request(path: string, url: URL, cache: RequestCache): Promise<Response> {
  const response = await fetch(url, { cache, priority: "low" }).catch((cause: unknown) => {
    throw new Error(`${path} could not be fetched, as the site is out of reach.`, { cause });
  });
  if (!response.ok) throw new Error(`The server answered ${response.status} for ${path}.`);
  return response;
}
