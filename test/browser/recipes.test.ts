import { copyFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { findChromium, openPage, openSite } from "../support/browser.ts";
import { buildProject } from "../support/build.ts";
import { execute, folderWith, startServe } from "../support/command.ts";
import { runEmbeds } from "../support/embed.ts";
import { blockOfGuide, commandsOfGuide } from "../support/guide.ts";
import { drive, eventually, markdownOf } from "./notebook-page.ts";

// Every command and page here is taken from a guide. `test/cli/package.install.ts` follows those that need the package.

const course = (folder) => ({
  [`${folder}/lesson.md`]: `# Lesson\n\n${markdownOf(`console.log("rows", await (await spark.read.csv("parts/*.csv")).count())`)}`,
  [`${folder}/parts/1.csv`]: "Ada\n",
  [`${folder}/parts/2.csv`]: "Alan\n",
});

let browser, command;
beforeAll(async () => {
  [{ command }, browser] = await Promise.all([
    buildProject(),
    findChromium().then((executablePath) => chromium.launch({ executablePath })),
  ]);
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => browser?.close());

/** Gives the server, if a command starts one. That takes a free port, and stays on loopback. */
async function follow(folder, commands) {
  let server;
  for (const words of commands) {
    const [program, ...args] = words[0] === "npx" ? words.slice(1) : words;
    expect(program).toBe("kindling");
    if (args[0] === "serve") {
      const options = args.slice(2).map((option) => (option === "--host" ? "--host=127.0.0.1" : option));
      server = await startServe(command, join(folder, args[1]), ...options);
    } else {
      expect(await execute(folder, process.execPath, command, ...args)).toMatchObject({ code: 0, stderr: "" });
    }
  }
  return server;
}

/** The page, and each address that it asked for in vain. */
async function open(address, options) {
  const page = await openPage(browser, options);
  const missing = [];
  page.on("response", (response) => {
    if (response.status() >= 400 && response.request().method() === "GET" && !response.url().endsWith("favicon.ico"))
      missing.push(response.url());
  });
  await page.goto(address);
  return { ...drive(page), missing };
}

async function expectLesson({ page, missing }) {
  await page.locator(".outputs").getByText("rows 2").waitFor();
  expect([await runEmbeds(page), missing]).toEqual([["rows 2\n"], []]);
}

describe("embedding.md", () => {
  const html = (heading) => blockOfGuide("embedding.md", "html", heading);
  let folder, server;
  beforeAll(async () => {
    folder = await folderWith(course("."));
    await follow(folder, commandsOfGuide("embedding.md", "Embedding"));
    server = await startServe(command, join(folder, "public"));
  });
  afterAll(() => server?.close());

  async function publish(body) {
    await writeFile(join(folder, "public/guide.html"), `<!doctype html><meta charset="utf-8">${body}`);
    return open(`${server.url}guide.html`);
  }

  it("a built notebook shows its outputs before a run, runs, and opens in the app", async () => {
    const guide = await publish(html("Embedding"));
    await expectLesson(guide);
    const [tab] = await Promise.all([
      guide.page.context().waitForEvent("page"),
      guide.button("Open in Kindling").click(),
    ]);
    await tab.getByText("Opened from a link").waitFor();
    expect(await runEmbeds(tab)).toEqual(["rows 2\n"]);
  });

  it("an inline notebook runs", async () => {
    const { page } = await publish(html("Embedding").split("\n")[0] + html("The element"));
    expect(await runEmbeds(page)).toEqual([expect.stringMatching(/\| +2\|/)]);
  });

  it("a code block runs", async () => {
    const { cells, button } = await publish(`${html("Runnable code blocks")}<pre class="language-ts">6 * 7</pre>`);
    await button("Run").click();
    await cells.getByText("42").waitFor();
  });
});

it.each([
  ["static-site.md", "A static site", "course"],
  ["offline.md", "A classroom", "lessons"],
])("%s, %s: the site is served", async (guide, heading, source) => {
  const server = await follow(await folderWith(course(source)), commandsOfGuide(guide, heading));
  onTestFinished(server.close);
  await expectLesson(await open(server.url));
});

it("offline.md, One file: it runs under any name with no network", async () => {
  const folder = await folderWith(course("lessons"));
  await follow(folder, commandsOfGuide("offline.md", "One file"));
  await copyFile(join(folder, "stick/index.html"), join(folder, "my copy.html"));
  await expectLesson(await open(pathToFileURL(join(folder, "my copy.html")).href, { offline: true }));
});

it("offline.md, After one visit: every spelling of the address works with the server gone", async () => {
  const folder = await folderWith({ ...course("lessons"), "lessons/notes/index.html": "<title>Notes</title>" });
  await follow(folder, commandsOfGuide("offline.md", "After one visit"));
  const server = await startServe(command, folder);
  onTestFinished(server.close);
  const site = await open(`${server.url}site/`);
  const { page } = site;
  await page.getByText("Ready to work offline.").waitFor();
  await server.close();
  await page.context().setOffline(true);

  for (const path of ["site/notes", "site/notes/"]) {
    await page.goto(server.url + path);
    expect([page.url(), await page.title()]).toEqual([`${server.url}site/notes/`, "Notes"]);
  }
  for (const path of ["site/index.html", "site/", "site"]) {
    await page.goto(server.url + path);
    await eventually(() => page.title()).toBe("Lesson");
  }
  await expectLesson(site);
});

it("a site asks for nothing outside its folder on a host that adds no slashes", async () => {
  const site = await openSite();
  onTestFinished(site.close);
  const page = await site.newPage();
  await page.goto(site.url);
  await page.getByText("Ready to work offline.").waitFor();
  expect(site.requests).toContain(`${site.url}assets`);
  expect(site.requests.filter((url) => !url.startsWith(site.url))).toEqual([]);
});
