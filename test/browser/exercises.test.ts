import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, inject, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { fence } from "../support/session.ts";
import { drive, embed, engineLoaded, eventually, HOST_PAGE, rewrite } from "./notebook-page.ts";

const LESSON = readFileSync(new URL("../notebook/fixtures/exercises-v1.md", import.meta.url), "utf8");
let site;
beforeAll(async () => {
  const page = `${HOST_PAGE}<kindling-notebook src="lesson.md"></kindling-notebook>`;
  site = await openSite({ files: { "host.html": HOST_PAGE, "lesson.html": page, "lesson.md": LESSON } });
});
afterAll(() => site.close());

it("a learner solves exercises by hand and with a fix, and finds the progress after a reload", async () => {
  const page = await site.newPage();
  await page.goto(`${site.url}lesson.html`);
  const { button, cells, code, runAll, stdout, sources } = drive(page);
  const [evens, mend] = [0, 1].map((index) => page.locator("kindling-exercise").nth(index));
  const numbers = async () => (await code()).map((cell) => cell.execution_count);
  const check = async (exercise, verdict) => {
    await button("Check", exercise).click();
    await eventually(() => exercise.locator("[aria-live=polite]").first().innerText()).toMatch(verdict);
  };

  await runAll();
  expect(await stdout()).toBe("the end\n");
  await check(evens, /Not yet.*Missing rows: 1.*4.*Extra rows: 2/s);
  await check(mend, /stopped at an error/);
  expect(await numbers()).toEqual([1, 2, 3, 4, 5]);

  await button("Show a hint", evens).click();
  await eventually(() => evens.locator(".hint").allInnerTexts()).toEqual([expect.stringContaining("Add a WHERE")]);
  const mine = "SELECT id * 2 AS id FROM range(3)";
  await rewrite(cells.nth(2).locator(".cm-content"), mine);
  await check(evens, /Correct/);
  await rewrite(cells.nth(2).locator(".cm-content"), `${mine} LIMIT 1`);
  await evens.locator(".verdict").waitFor({ state: "detached" });
  await rewrite(cells.nth(2).locator(".cm-content"), mine);
  await button("Show solution", evens).click();
  await button("Use this solution", evens).click();
  expect((await sources())[2]).toContain("WHERE");
  await button("Undo", page.locator(".notice")).click();
  expect((await sources())[2]).toContain(mine);

  await button(/^Split/, cells.nth(6))
    .first()
    .click();
  await check(mend, /Correct/);
  expect(await page.locator(".in-exercise").count()).toBe(5);

  await page.reload();
  const tally = () => page.locator(".tally").first().innerText();
  await eventually(tally).toBe("2 of 2 solved");
  expect(await evens.locator(".hint").count()).toBe(1);
  await check(evens, /Correct/);
  await button("Start over", mend).click();
  await eventually(tally).toBe("1 of 2 solved");
  expect(await page.locator(".in-exercise").count()).toBe(4);
  await button("Undo", page.locator(".notice")).click();
  await eventually(tally).toBe("2 of 2 solved");
});

it("an answer that leans on an earlier attempt is refused, and the verdict says why its output disagrees", async () => {
  const markdown = [
    fence("sql exercise=a", "CREATE TEMP VIEW one AS SELECT 1 AS n; SELECT * FROM one"),
    fence("ts solution", "0"),
    fence("ts check", "await check.sameRows(result, [{ n: 1 }])"),
  ].join("");
  const { page, button, cells } = await embed(site, { markdown });
  const verdict = () => page.locator(".verdict").innerText();
  await button("Check").click();
  await eventually(verdict).toBe("Correct.");
  await rewrite(cells.locator(".cm-content"), "SELECT * FROM one");
  await button("Check").click();
  await eventually(verdict).toMatch(/^Not yet.*`one` cannot be found.*afresh from the top/s);
  expect(await page.locator("iframe").count()).toBe(1);
});

it("what cells wrote changes no verdict after a reload, without a network, or in a single file", async () => {
  const markdown = [
    fence("ts", 'await spark.range(3).write.csv("numbers"); const same = udf((n) => n, "string");'),
    fence("ts exercise=a", '(await spark.read.csv("numbers")).select(same(col("_c0")))'),
    fence("ts solution", "0"),
    fence("ts check", "check.equal((await result.collect()).length, 3)"),
  ].join("");
  const check = async (page) => {
    await drive(page).button("Check").click();
    expect(await page.locator(".verdict").innerText()).toMatch(/^Correct/);
  };
  const page = await site.newPage({ serviceWorkers: "block" });
  const { button } = drive(page);
  await page.goto(site.url);
  await button("Notebooks").click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Open a file…").click()]);
  await chooser.setFiles({ name: "mine.md", mimeType: "text/plain", buffer: Buffer.from(markdown) });
  await eventually(() => page.title()).toMatch(/^mine/);
  await check(page);

  await page.reload();
  const [download] = await Promise.all([page.waitForEvent("download"), button("Download for offline use").click()]);
  const path = join(inject("runFolder"), "exercise.html");
  await download.saveAs(path);
  await drive(page).runAll();
  await engineLoaded(page);
  await page.context().setOffline(true);
  await check(page);

  const file = await site.newPage({ offline: true });
  await file.goto(pathToFileURL(path).href);
  await check(file);
});

it("a cell added below an exercise belongs to it, and Stop ends a check", async () => {
  const markdown = "```ts exercise=a\n1\n```\n```ts solution\n2\n```\n```ts check\nwhile (true) {}\n```\n";
  const { page, button, cells, runAll } = await embed(site, { markdown });
  await runAll();
  await cells.first().hover();
  await button("Add a cell below").click();
  await eventually(() => page.locator(".in-exercise").count()).toBe(2);
  await button("Check").click();
  await button("Stop").click();
  await page.getByText("The check was stopped.").waitFor();
});
