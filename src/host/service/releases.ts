import { addressIn, cacheName, fetchRelease, fetchSite, INBOX, type Release, RELEASE_FILE } from "../offline/index.ts";

const STATE = "state";

interface State {
  readonly version: 1;
  readonly current?: string;
  /** The release of each page that was open when a newer one took over, by client id. */
  readonly pages: Readonly<Record<string, string>>;
}

/** A site's copies in Cache Storage, one cache for each release. A page reads from one alone for as long as it is open. */
export class Releases {
  readonly #folder: URL;
  readonly #id: string;

  constructor(folder: URL, id: string) {
    this.#folder = folder;
    this.#id = id;
  }

  async find(path: string, page: string | undefined): Promise<Response | undefined> {
    const { pages } = await this.#state();
    return this.#match(pages[page ?? ""] ?? this.#id, addressIn(this.#folder, path));
  }

  /** Makes this release's copy whole. After a failure, what has been checked stays for the next attempt. */
  async store(): Promise<void> {
    const listAt = addressIn(this.#folder, RELEASE_FILE);
    const stored = (await (await this.#match(this.#id, listAt))?.json()) as Release | undefined;
    const release = stored ?? (await fetchRelease(this.#folder));
    if (release.id !== this.#id) throw new Error(`${RELEASE_FILE} is of another release.`);
    const cache = await caches.open(cacheName(this.#folder, this.#id));
    const present = new Set((await cache.keys()).map(({ url }) => url));
    const lacking = Object.entries(release.files).filter(([path]) => !present.has(addressIn(this.#folder, path).href));
    await fetchSite({
      folder: this.#folder,
      release: { ...release, files: Object.fromEntries(lacking) },
      copiesOf: (url) => this.#copiesOf(url),
      keep: ({ bytes, type }, url) =>
        cache.put(url, new Response(bytes, { headers: { "Content-Type": type, "Content-Length": `${bytes.length}` } })),
    });
    if (!stored) await cache.put(listAt, Response.json(release));
    await caches.delete(cacheName(this.#folder, INBOX));
  }

  /** Makes this release the one that new pages get. Those that are open keep theirs. */
  async takeOver(open: readonly string[]): Promise<void> {
    const { current = this.#id, pages } = await this.#state();
    const kept = Object.fromEntries(open.map((page) => [page, pages[page] ?? current]));
    await this.#save(kept);
    const needed = [STATE, this.#id, ...Object.values(kept)];
    await this.#delete((await this.#parts()).filter((part) => !needed.includes(part)));
  }

  /** Deletes the earlier releases that only closed pages were using. */
  async forgetClosed(open: readonly string[]): Promise<void> {
    const { current = this.#id, pages } = await this.#state();
    if (current !== this.#id) return;
    const kept = Object.fromEntries(Object.entries(pages).filter(([page]) => open.includes(page)));
    await this.#save(kept);
    await this.#delete(Object.values(pages).filter((id) => id !== this.#id && !Object.values(kept).includes(id)));
  }

  /** Whatever is stored under the same name. The engine, above all, seldom changes when its folder does. */
  async *#copiesOf(url: URL): AsyncIterable<Response> {
    const name = url.pathname.slice(url.pathname.lastIndexOf("/"));
    for (const part of await this.#parts()) {
      const cache = await caches.open(cacheName(this.#folder, part));
      for (const request of await cache.keys()) {
        const copy = request.url.endsWith(name) && (await cache.match(request, { ignoreVary: true }));
        if (copy) yield copy;
      }
    }
  }

  async #parts(): Promise<string[]> {
    const prefix = cacheName(this.#folder, "");
    return (await caches.keys()).filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
  }

  async #delete(parts: readonly string[]): Promise<void> {
    await Promise.all(parts.map((part) => caches.delete(cacheName(this.#folder, part))));
  }

  #match(part: string, url: URL): Promise<Response | undefined> {
    return caches.match(url, { cacheName: cacheName(this.#folder, part) });
  }

  async #state(): Promise<State> {
    const stored = await this.#match(STATE, this.#folder);
    return stored ? ((await stored.json()) as State) : { version: 1, pages: {} };
  }

  async #save(pages: State["pages"]): Promise<void> {
    const state: State = { version: 1, current: this.#id, pages };
    await (await caches.open(cacheName(this.#folder, STATE))).put(this.#folder, Response.json(state));
  }
}
