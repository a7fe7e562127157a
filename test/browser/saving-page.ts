import { drive, eventually } from "./notebook-page.ts";

/** What a reader does to save work and to find it again. `within` is the page, or one of its embeds. */
export function saving(page, within = page) {
  const notebook = drive(page);
  const button = (name, scope = within) => notebook.button(name, scope);
  const editor = within.getByRole("textbox").first();
  const dialog = page.getByRole("dialog");
  const shows = (text) => within.getByText(text).first().waitFor();
  const choose = async (name) => {
    const app = (await button("Notebooks").count()) > 0;
    await button(app ? "Notebooks" : "More actions").click();
    await page.getByRole("menu").getByText(name, { exact: true }).click();
  };
  return {
    ...notebook,
    button,
    editor,
    dialog,
    shows,
    choose,
    code: () => editor.textContent(),
    reads: (text) => eventually(() => editor.textContent()).toBe(text),
    reload: () => page.reload().then(() => editor.waitFor()),
    type: (text) => editor.press("Control+End").then(() => page.keyboard.insertText(text)),
    async save() {
      await editor.press("Control+s");
      await shows("Saved in this browser, as every change is.");
      await button("Dismiss", within.locator(".notice")).click();
    },
    async attach(name, text) {
      if ((await within.locator("kindling-files").count()) === 0) await button(/^Files/).click();
      const input = within.locator("input[type=file]").first();
      await input.setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
      await within.locator("kindling-file-details").getByText(text).first().waitFor();
    },
    /** The attached files' texts, by name. */
    files: () =>
      within.locator("kindling-view").evaluate(async ({ workspace }) => {
        const read = [...workspace.fileKeeper.files.all].map(async ([path, blob]) => [path, await blob.text()]);
        return Object.fromEntries(await Promise.all(read));
      }),
    async list() {
      await choose("All notebooks…");
      await dialog.waitFor();
      await dialog.locator("details.versions").evaluateAll((all) => all.forEach((each) => (each.open = true)));
    },
    /** The innermost entry of the open list that holds the text. */
    entry: (text) => dialog.locator("li", { hasText: text }).last(),
  };
}
