import { offerSingleFile } from "../common/index.ts";
import { type Directory, DIRECTORY_ID, PIECE_ATTRIBUTE } from "../offline/index.ts";
import { startModules } from "./modules.ts";
import { PackedSite } from "./packed-site.ts";

// The one script of a single file. It stands in for the site's server, and then starts the site's own page.

const CUT_SHORT = "This file is incomplete. Copy or download it again.";

function start(): void {
  const directory = JSON.parse(document.getElementById(DIRECTORY_ID)?.textContent ?? "") as Directory;
  const pieces = [...document.querySelectorAll(`[${PIECE_ATTRIBUTE}]`)];
  // A piece that was never closed has nothing after it.
  if (pieces.length < directory.pieces || !pieces.at(-1)?.nextSibling) {
    document.body.replaceChildren(
      Object.assign(document.createElement("p"), { role: "alert", textContent: CUT_SHORT }),
    );
    return;
  }
  const site = new PackedSite(directory, pieces);
  for (const piece of pieces) piece.remove();

  const fetchElsewhere = fetch.bind(globalThis);
  globalThis.fetch = async (input, init): Promise<Response> => {
    const url = new URL(input instanceof Request ? input.url : input, document.baseURI);
    return site.respond(url) ?? (await fetchElsewhere(input, init));
  };
  addEventListener("click", (event) => openPackedLink(site, event));
  const icon = site.addressOf(new URL("icon.svg", document.baseURI));
  if (icon) document.head.append(Object.assign(document.createElement("link"), { rel: "icon", href: icon }));

  offerSingleFile({ addressOf: (url) => site.addressOf(url), carried: site.carried });
  startModules(site, directory.entries);
}

function openPackedLink(site: PackedSite, event: MouseEvent): void {
  const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
  if (event.defaultPrevented || !link?.href || link.pathname === location.pathname) return;
  const href = site.addressOf(new URL(link.href));
  if (!href) return;
  event.preventDefault();
  const name = decodeURIComponent(link.pathname.split("/").at(-1) ?? "");
  const opener = Object.assign(document.createElement("a"), { href, target: "_blank" });
  if (link.hasAttribute("download") || !site.isViewable(name)) opener.download = name;
  opener.click();
}

addEventListener("DOMContentLoaded", start);
