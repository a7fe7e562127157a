import { MANIFEST_FILE, PAGE_FILE, RELEASE_FILE, RELEASE_META, SERVICE_WORKER_FILE } from "./names.ts";
import { describeRelease, pageOf, runtimeScript, type SiteFiles } from "./release.ts";

const OWN_TAGS = new RegExp(`<meta name="${RELEASE_META}"[^>]*>|<link rel="(manifest|apple-touch-icon)"[^>]*>`, "g");
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"' };

/** The site with a service worker, a web app manifest and the list of its files. Nothing may change it after this. */
export function withOfflineSupport(site: SiteFiles): SiteFiles {
  const page = withoutOfflineTags(pageOf(site));
  const files = new Map(site);
  const write = (path: string, text: string): unknown => files.set(path, new TextEncoder().encode(text));
  files.delete(RELEASE_FILE);
  files.delete(SERVICE_WORKER_FILE);
  write(PAGE_FILE, page);
  write(MANIFEST_FILE, JSON.stringify(manifestOf(titleOf(page))));

  const release = describeRelease(files);
  const tags = [
    `<meta name="${RELEASE_META}" content="${release.id}">`,
    `<link rel="manifest" href="./${MANIFEST_FILE}">`,
    `<link rel="apple-touch-icon" href="./icon-192.png">`,
  ];
  write(PAGE_FILE, page.replace("</head>", `${tags.join("")}</head>`));
  write(RELEASE_FILE, JSON.stringify(release));
  // A browser learns of a new release by a change in this file's own bytes.
  write(SERVICE_WORKER_FILE, `const KINDLING_RELEASE = "${release.id}";\n${runtimeScript(site, "service.js")}`);
  return files;
}

export function withoutOfflineTags(page: string): string {
  return page.replace(OWN_TAGS, "");
}

function manifestOf(name: string): Record<string, unknown> {
  return {
    name,
    start_url: "./",
    scope: "./",
    display: "standalone",
    background_color: "#ffffff",
    theme_color: "#d9581a",
    icons: [192, 512].flatMap((size) =>
      ["any", "maskable"].map((purpose) => ({
        src: `icon-${size}.png`,
        sizes: `${size}x${size}`,
        type: "image/png",
        purpose,
      })),
    ),
  };
}

function titleOf(page: string): string {
  const title = /<title>([^<]+)<\/title>/.exec(page)?.[1] ?? "Kindling";
  return title.replace(/&(?:#(\d+)|(\w+));/g, (entity, code: string | undefined, name: string) =>
    code ? String.fromCodePoint(Number(code)) : (ENTITIES[name] ?? entity),
  );
}
