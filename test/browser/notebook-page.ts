import { expect } from "vitest";

/** Waits for something on the page to match. */
export const eventually = (read) => expect.poll(read);

/** Waits until no cell has moved for some frames. Cells wake, and editors measure themselves, only after a paint. */
export const stillness = (page) =>
  page.locator("kindling-cell").evaluateAll(async (cells) => {
    const layout = () => JSON.stringify(cells.map((cell) => [cell.isNear, cell.getBoundingClientRect()]));
    for (let last, stillFrames = 0; stillFrames < 10; stillFrames++) {
      await new Promise(requestAnimationFrame);
      if (layout() !== last) [last, stillFrames] = [layout(), 0];
    }
  });

/** Waits until the engine has loaded, after which the toolbar stays as it is. */
export const engineLoaded = (page) => page.locator(".toolbar progress").waitFor({ state: "detached" });

/** Replaces an editor's text. `fill` selects it behind the editor's back, and may type before the editor has noticed. */
export async function rewrite(editor, text) {
  await editor.press("ControlOrMeta+a");
  await editor.page().keyboard.insertText(text);
}

/** Matches an editor once its completion has loaded. What is typed before then opens no list. */
export const COMPLETING_EDITOR = ".cm-content[aria-autocomplete]";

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

/** To be evaluated on the element. */
export const callWhenDefined = (notebook, method) =>
  customElements.whenDefined("kindling-notebook").then(() => notebook[method]());

/** To be evaluated on the view. Its toolbar cannot tell, since that shows a run only once it has lasted a while. */
export const isRunning = (view) => view.workspace.session.queue.busy;

export function drive(page) {
  const element = page.locator("kindling-notebook");
  const cells = page.locator("kindling-cell");
  const call = (method) => element.evaluate(callWhenDefined, method);
  const toJSON = () => call("toJSON");
  const code = async () => (await toJSON()).cells.filter((cell) => cell.cell_type === "code");
  const outputs = async () => (await code()).flatMap((cell) => cell.outputs);
  return {
    page,
    element,
    cells,
    toJSON,
    code,
    button: (name, within = page) => within.getByRole("button", { name, exact: typeof name === "string" }),
    runAll: () => call("runAll"),
    /** Waits for the end of a run, which comes a little after its last output. */
    idle: () => eventually(() => page.locator("kindling-view").evaluate(isRunning)).toBe(false),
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
