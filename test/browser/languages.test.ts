import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { openSite } from "../support/browser.ts";
import { drive, eventually, HOST_PAGE, markdownOf, rewrite } from "./notebook-page.ts";

const notebook = (attributes, markdown = markdownOf("1 + 1")) =>
  `<kindling-notebook ${attributes}><script type="text/markdown">\n${markdown}</script></kindling-notebook>`;
const UNMARKED = markdownOf("class Box { n = 1 }\nconst box = new Box();\nconst f = udf(() => box.n);");

let site;
beforeAll(async () => {
  const files = {
    "two.html": `${HOST_PAGE}<div lang="de-AT">${notebook("id=a", UNMARKED)}${notebook("id=b lang=pt")}</div>`,
    "english.html": HOST_PAGE + notebook(""),
    "broken.html": `${HOST_PAGE}<kindling-notebook lang="fr" src="empty.ipynb"></kindling-notebook>`,
    "empty.ipynb": " ",
  };
  site = await openSite({ files });
});
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
afterAll(() => site.close());

async function open(path, options) {
  const page = await site.newPage(options);
  await page.goto(site.url + path);
  return drive(page);
}

async function choose(page, name) {
  await page.locator("button.language").click();
  await page.getByRole("menuitemcheckbox", { name }).click();
}

test("the app follows the browser, then the switch, which it remembers", async () => {
  const { page, button } = await open("", { locale: "de-AT" });
  await page.getByRole("heading", { name: "Ein Rundgang durch Kindling" }).waitFor();
  await button("Alle ausführen").waitFor();

  await choose(page, "日本語");
  await page.getByRole("heading", { name: "Kindling ツアー" }).waitFor();
  await page.reload();
  await button("すべて実行").waitFor();
  expect(await page.locator("html").getAttribute("lang")).toBe("ja");

  await page.locator("a[rel=next]").click();
  await page.getByText("英語で表示しています").waitFor();
  expect(await page.locator(".prose").first().getAttribute("lang")).toBe("en");
  expect(await page.locator("a[rel=prev]").textContent()).toContain("Kindling ツアー");
});

test("a switch leaves a lesson with work in it open, and offers the translation", async () => {
  const { page, button, sources } = await open("");
  // With the clock stopped, the switch comes before the edit has been saved.
  await page.locator(".cm-content").first().waitFor();
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await rewrite(page.locator(".cm-content").first(), "const mine = 1;");
  await choose(page, "Español");
  await button("Ejecutar todo").waitFor();
  await page.clock.resume();
  await button("Ejecutar celda").first().waitFor();
  expect(await sources()).toContain("const mine = 1;");

  await page.getByRole("link", { name: "Abrir esta lección en español." }).click();
  await page.getByRole("heading", { name: "Un recorrido por Kindling" }).waitFor();
  await choose(page, "English");
  await eventually(sources).toContain("const mine = 1;");
});

test("each embed follows its nearest lang, and an error keeps its first line in English", async () => {
  const { page, button } = await open("two.html");
  const [first, second] = [page.locator("#a"), page.locator("#b")];
  await button("Executar tudo", second).waitFor();
  await button("Alle ausführen", first).click();
  await eventually(() => first.locator(".explanation").textContent()).toContain("nicht mit @serializable markiert");
  expect(await first.locator(".error .message").textContent()).toContain("is not marked as serializable");

  await page.locator("body > div").evaluate((div) => (div.lang = "ja"));
  await button("Box に @serializable を付ける", first).waitFor();
  await button("Mais ações", second).click();
  await second.getByRole("menuitem", { name: "Reiniciar o kernel" }).waitFor();
});

test("a failure to open is translated with its cause", async () => {
  const { page } = await open("broken.html");
  await eventually(() => page.getByRole("alert").textContent()).toMatch(/ouvrir empty\.ipynb\s: il est vide\./);
});

test("an English embed loads no catalogue", async () => {
  const { page, button } = await open("english.html");
  await button("Run all").waitFor();
  const requests = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  expect(requests).toContain(`${site.url}kindling.js`);
  expect(requests.filter((url) => /\/(de|es|fr|ja|pt-BR)-[^/]*\.js$/.test(url))).toEqual([]);
});
