import { expect } from "vitest";

/** Waits for something on the page to match. The limit is for a slow machine, and is not a measure of speed. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** A Markdown notebook with one TypeScript cell for each source. */
export const markdownOf = (...sources) => sources.map((source) => `\`\`\`ts\n${source}\n\`\`\`\n`).join("\n");

/** A page of the site's with nothing on it but the embed script, to serve as `host.html`. */
export const HOST_PAGE = `<!doctype html><title>Host</title><script type="module" src="kindling.js"></script>`;

/** Opens `host.html` with one element in it. */
export async function embed(site, { markdown, attributes = {}, prepare }) {
  const page = await site.newPage();
  await prepare?.(page);
  await page.goto(`${site.url}host.html`);
  await page.evaluate(
    ({ markdown, attributes }) => {
      const element = document.createElement("kindling-notebook");
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      if (markdown) {
        element.append(Object.assign(document.createElement("script"), { type: "text/markdown", text: markdown }));
      }
      document.body.append(element);
    },
    { markdown, attributes },
  );
  return drive(page);
}

export function drive(page) {
  const element = page.locator("kindling-notebook");
  const cells = page.locator("kindling-cell");
  const toJSON = () => element.evaluate((notebook) => notebook.toJSON());
  const code = async () => (await toJSON()).cells.filter((cell) => cell.cell_type === "code");
  const outputs = async () => (await code()).flatMap((cell) => cell.outputs);
  return {
    page,
    element,
    cells,
    toJSON,
    code,
    button: (name, within = page) => within.getByRole("button", { name, exact: typeof name === "string" }),
    runAll: () => element.evaluate((notebook) => notebook.runAll()),
    sources: async () => (await toJSON()).cells.map((cell) => [cell.source].flat().join("")),
    stdout: async () => (await outputs()).flatMap((output) => (output.name === "stdout" ? output.text : [])).join(""),
    errors: async () =>
      (await outputs()).filter(({ ename }) => ename).map(({ ename, evalue }) => `${ename}: ${evalue.split("\n")[0]}`),
    /** The text that is selected in the editor that has the focus. */
    selection: () =>
      page.locator(".cm-content:focus").evaluate((editor) => editor.getRootNode().getSelection().toString()),
  };
}

export const rowsOf = (cell) =>
  cell.locator("tbody tr").evaluateAll((rows) => rows.map((row) => [...row.cells].map((td) => td.textContent.trim())));
