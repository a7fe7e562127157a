import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { embed, eventually, HOST_PAGE, markdownOf, rewrite } from "./notebook-page.ts";

let site;
beforeAll(async () => {
  site = await openSite({ files: { "host.html": HOST_PAGE } });
});
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
afterAll(() => site?.close());

const APPLY = 'console.log((await spark.range(3, 4).select(times(col("id"))).first()).get(0));';
const EARLIER_VALUE = ["const rate = 2;", 'const unused = "x";\nconst times = udf((n) => n * rate, "int");', APPLY];
const REFUSAL = "SerializationException: Type 'Submission#1' is not marked as serializable.";

/** Unlike Run all, this goes on past an error. */
async function runEach({ cells, button, sources, idle }) {
  for (const index of (await sources()).keys()) {
    await button("Run cell", cells.nth(index)).click();
    await idle();
  }
}

it("an error card links each step of its path to a line, and its fixes can be undone", async () => {
  const { page, cells, runAll, errors, sources, stdout, selection, button, toJSON, idle } = await embed(site, {
    markdown: markdownOf(...EARLIER_VALUE),
  });
  await runAll();
  expect(await errors()).toEqual([REFUSAL]);
  const card = page.getByRole("group", { name: "Error" });
  expect(await card.locator(".explanation").innerText()).toContain("rate");
  await card
    .getByRole("list")
    .getByRole("link", { name: /hidden link/ })
    .click();
  expect(await selection()).toBe('rate, "int");');

  await button(/^Move/, card).click();
  await eventually(errors).toEqual([]);
  await button("Run cell", cells.last()).click();
  await idle();
  expect(await stdout()).toBe("6\n");

  await button("Undo").click();
  expect(await sources()).toEqual(EARLIER_VALUE);
  expect(await errors()).toEqual([REFUSAL]);

  await button(/portable/i, card).click();
  await eventually(() => page.getByRole("radio", { name: "Portable" }).isChecked()).toBe(true);
  await idle();
  expect(await errors()).toEqual([]);
  await button("Undo").click();
  expect((await toJSON()).metadata.kindling.rules).toBe("dotnet");
});

it("splitting a cell before its action runs both halves", async () => {
  const define = 'const times = udf((n) => n * 2, "int");';
  const { runAll, sources, stdout, button } = await embed(site, { markdown: markdownOf(`${define}\n${APPLY}`) });
  await runAll();
  await button(/^Split/).click();
  await eventually(stdout).toBe("6\n");
  expect(await sources()).toEqual([define, APPLY]);
});

it("the rules attribute overrides the notebook's own", async () => {
  const { element, runAll, stdout, errors } = await embed(site, {
    markdown: `---\nrules: dotnet\n---\n\n${markdownOf(...EARLIER_VALUE)}`,
    attributes: { rules: "portable" },
  });
  await runAll();
  expect(await stdout()).toBe("6\n");
  await element.evaluate((notebook) => notebook.setAttribute("rules", "dotnet"));
  await runAll();
  expect(await errors()).toEqual([REFUSAL.replace("#1", "#4")]);
});

it("the inspector shows the class, what a UDF took for nothing, and that the code has shipped", async () => {
  const { page, runAll, button } = await embed(site, { markdown: markdownOf(EARLIER_VALUE.slice(0, 2).join("\n")) });
  await runAll();
  await button("Inspect").click();
  const inspection = page.locator(".inspection");
  expect(await inspection.locator("pre").innerText()).toMatch(/class Submission#1[^]*rate[^]*unused/);
  expect(await inspection.innerText()).toMatch(/Shipped to the executors[^]*UDF times[^]*Size\s+[\d.]+ k?B/);
  const taken = await inspection.getByRole("listitem").allInnerTexts();
  expect(taken.find((item) => item.startsWith("unused"))).toContain("never used");
  expect(taken.find((item) => item.startsWith("rate"))).not.toContain("never used");
});

it("a fix for a cell that was edited is renewed, writes no rows twice, and says when its run halts", async () => {
  const { page, cells, sources, stdout, button, idle } = await embed(site, {
    markdown: markdownOf(
      "class Rate { value = 2; }",
      'await spark.sql("CREATE TABLE IF NOT EXISTS t (n int)"); await spark.sql("INSERT INTO t VALUES (1)");',
      'const rate = new Rate(); const times = udf((n) => n * rate.value, "int");',
      `${APPLY} console.log(await spark.table("t").count()); throw new Error("next");`,
    ),
  });
  await runEach({ cells, button, sources, idle });
  await rewrite(cells.first().locator(".cm-content"), "class Rate { value = 3; }");
  const notice = page.locator(".notice");
  await button(/^Add @serializable/).click();
  await notice.getByText("Another cell had changed").waitFor();
  await idle();
  await button(/^Add @serializable/).click();
  await notice.getByText("The fix was applied, but the run stopped at an error.").waitFor();
  expect(await stdout()).toBe("9\n1\n");
  await button("Undo", notice).click();
  expect((await sources())[0]).toBe("class Rate { value = 3; }");
});

it("the inspector shows a refused broadcast and when code shipped, and a job counts its failed task", async () => {
  const { page, cells, sources, button, idle } = await embed(site, {
    markdown: markdownOf(
      "class Box {}\nconst boxed = spark.sparkContext.broadcast(new Box());",
      `const times = udf((n) => n.a.b, "int"); ${APPLY}`,
      APPLY,
    ),
  });
  await runEach({ cells, button, sources, idle });
  const open = async (index, tab) => {
    await button(tab, cells.nth(index)).click();
    return cells.nth(index).locator("kindling-run-details .panel").innerText();
  };
  expect(await open(0, "Inspect")).toMatch(/Broadcast boxed[^]*Submission#1\+Box[^]*Refused/);
  await button("Add @serializable to Box", page).waitFor();
  expect(await open(1, "Inspect")).toContain("Shipped to the executors only when the cell ended");
  expect(await open(2, "1 job")).toMatch(/1 task · 1 failed/);
});

it("a running action has a progress bar", async () => {
  const endless = 'const times = udf((n) => { while (true) {} }, "int");';
  const { page, cells, runAll, button } = await embed(site, { markdown: markdownOf(endless, APPLY) });
  const ended = runAll();
  await cells.last().getByRole("progressbar").waitFor();
  await button("Stop").click();
  await ended;
  expect(await cells.getByRole("progressbar").count()).toBe(0);
  expect(await page.getByText("The cell was stopped.").count()).toBe(1);
});

it("an error that comes back after a reload still has its fixes, and they work", async () => {
  const { page, runAll, idle, stdout, button } = await embed(site, { markdown: markdownOf(...EARLIER_VALUE) });
  await runAll();
  const markup = await page.evaluate(() => document.body.innerHTML);
  await page.reload();
  await page.evaluate((markup) => (document.body.innerHTML = markup), markup);
  await button(/portable/i, page.getByRole("group", { name: "Error" })).click();
  await eventually(() => page.locator(".submission:not(.past)").count()).toBeGreaterThan(1);
  await idle();
  await button("Run cell").last().click();
  await eventually(stdout).toBe("6\n");
});
