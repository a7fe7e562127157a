import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import { buildProject, oncePerRun, ROOT } from "./build.ts";
import { serveFolder } from "./server.ts";

/** How long a page may take over one step. It is for a slow machine, and is not a measure of speed. */
export const PATIENCE_MS = 90_000;

/** The built site in a real browser. `files` are served beside it, by path. */
export async function openSite({ files = {} } = {}) {
  const [{ site }, executablePath] = await Promise.all([buildProject(), findChromium()]);
  const [server, browser] = await Promise.all([serveFolder(site, files), chromium.launch({ executablePath })]);
  const requests = [];
  return {
    url: server.url,
    browser,
    /** Every network address that the site's pages and workers have asked for. */
    requests,
    /** A blank page with storage of its own. */
    async newPage(options = {}) {
      const page = await openPage(browser, options);
      page.context().on("request", (request) => {
        if (!/^(blob|data|about):/.test(request.url())) requests.push(request.url());
      });
      return page;
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

/** A blank page in a context of its own, which depends on neither the machine's language nor its speed. */
export async function openPage(browser, options = {}) {
  const context = await browser.newContext({ locale: "en-US", ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  return context.newPage();
}

export async function findChromium() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  const folders = (process.env.PATH ?? "").split(delimiter);
  const installed = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"]
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .concat(chromium.executablePath())
    .find((path) => existsSync(path));
  if (installed) return installed;
  const install = [join(ROOT, "node_modules/playwright-core/cli.js"), "install", "--no-shell", "chromium"];
  await oncePerRun("chromium", () =>
    promisify(execFile)(process.execPath, install).catch((cause) => {
      throw new Error(`Could not download Chromium. Install it, or set CHROMIUM_PATH.\n${cause.message}`);
    }),
  );
  return chromium.executablePath();
}
