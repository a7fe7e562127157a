import { describeCause } from "../common/index.ts";
import { PAGE_FILE, pathIn, type ServiceMessage, type ServiceRequest } from "../offline/index.ts";
import { Releases } from "./releases.ts";

interface Client {
  readonly id: string;
  postMessage(message: ServiceMessage): void;
}

interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}

interface ServiceEvents {
  install: LastingEvent;
  activate: LastingEvent;
  message: LastingEvent & { readonly data: ServiceRequest; readonly source: Client };
  fetch: LastingEvent & {
    readonly request: Request;
    readonly clientId: string;
    respondWith(response: Promise<Response>): void;
  };
}

/** The part of a service worker's global scope that is used. TypeScript's own types for it cannot stand beside the DOM's. */
export interface ServiceScope {
  readonly registration: { readonly scope: string };
  readonly clients: {
    matchAll(options?: { includeUncontrolled: boolean }): Promise<readonly Client[]>;
    claim(): Promise<void>;
  };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof ServiceEvents>(name: Name, listener: (event: ServiceEvents[Name]) => void): void;
}

/** Answers a site's requests from a stored copy of one release. */
export function serveRelease(scope: ServiceScope, id: string): void {
  const folder = new URL(scope.registration.scope);
  const releases = new Releases(folder, id);
  const everyPage = (): Promise<readonly Client[]> => scope.clients.matchAll({ includeUncontrolled: true });
  const idsOf = async (pages: Promise<readonly Client[]>): Promise<string[]> => (await pages).map((page) => page.id);

  async function install(): Promise<void> {
    try {
      await Promise.all([releases.store(), cacheRedirect(folder).catch(() => undefined)]);
    } catch (error) {
      for (const page of await everyPage()) page.postMessage({ kind: "failed", cause: describeCause(error) });
      throw error;
    }
  }

  /** A copy that has lost files, as when someone cleared the caches, is filled again. */
  async function report(pageRelease: string | undefined): Promise<ServiceMessage> {
    try {
      await releases.forgetClosed(await idsOf(everyPage()));
      await releases.store();
      // A page that came from the server may be of another release, and must not be served from this one.
      if (pageRelease === id) await scope.clients.claim();
      return { kind: "stored", release: id };
    } catch (error) {
      return { kind: "failed", cause: describeCause(error) };
    }
  }

  /** As on a file host, a folder's address gives its page, and gains its final slash if it lacks one. */
  async function findStored(request: Request, path: string, page: string | undefined): Promise<Response | undefined> {
    const stored = await releases.find(path.replace(/(^|\/)$/, `$1${PAGE_FILE}`), page);
    if (stored || request.mode !== "navigate" || !(await releases.find(`${path}/${PAGE_FILE}`, page))) return stored;
    const url = new URL(request.url);
    url.pathname += "/";
    return Response.redirect(url);
  }

  scope.addEventListener("install", (event) => event.waitUntil(install()));
  scope.addEventListener("activate", (event) => {
    event.waitUntil(idsOf(scope.clients.matchAll()).then((open) => releases.takeOver(open)));
  });
  scope.addEventListener("message", (event) => {
    const { data, source } = event;
    if (data.kind === "take over") event.waitUntil(scope.skipWaiting());
    else event.waitUntil(report(data.release).then((message) => source.postMessage(message)));
  });
  scope.addEventListener("fetch", (event) => {
    const { request } = event;
    const path = pathIn(folder, new URL(request.url));
    if (path === undefined || !["GET", "HEAD"].includes(request.method)) return;
    const page = request.mode === "navigate" ? undefined : event.clientId;
    event.respondWith(
      findStored(request, path, page)
        .catch(() => undefined)
        .then((response) => {
          if (!response) return fetch(request);
          return request.method === "HEAD" ? new Response(null, response) : response;
        }),
    );
  });
}

/**
 * The folder's address without its final slash lies outside a service worker's scope. Asking for it once puts the
 * host's redirect into the browser's own cache, which then answers with no network.
 */
async function cacheRedirect(folder: URL): Promise<void> {
  if (folder.pathname === "/") return;
  // The address is outside the site, so it is asked for only if a folder inside shows that the host adds slashes.
  const probe = await fetch(new URL("assets", folder), { redirect: "manual", cache: "no-store" });
  if (probe.type === "opaqueredirect") await fetch(folder.href.slice(0, -1), { cache: "reload" });
}
