import { embed, HOST_PAGE, markdownOf } from "../../browser/notebook-page.ts";

export const NOTEBOOK_FILES = { "host.html": HOST_PAGE };

/** A cell that times an expression. */
export const timed = (expression) => `{
  const start = performance.now();
  const answer = Number(${expression});
  console.log(JSON.stringify({ ms: performance.now() - start, answer }));
}`;

/** An expression for the sum of a column, which is how every side uses up its results. */
export const sumOf = (frame, column) => `(await ${frame}.agg(F.sum(${column})).first()).get(0)`;

/** Statements that declare a DataFrame and put its rows in the engine's memory. */
export const cached = (name, frame) => `const ${name} = ${frame}.cache();\nawait ${name}.count();`;

/**
 * Opens the built site's element on these cells, by name, and runs `setup`. Running a cell gives the JSON that it
 * printed, over `ms` from the page's request to the finished cell and the number of `trips` to the executors.
 */
export async function openNotebook(site, { setup = "await spark.range(1).count();", ...cells }) {
  const names = ["setup", ...Object.keys(cells)];
  const { page } = await embed(site, {
    markdown: markdownOf(setup, ...Object.values(cells)),
    // Only these rules let a cell run a UDF that it declares itself.
    attributes: { rules: "portable" },
    prepare: (page) => page.addInitScript(`Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 })`),
  });
  await page.locator("kindling-cell").first().waitFor({ timeout: 120_000 });
  const view = await page.locator("kindling-view").elementHandle();
  const run = (name) => view.evaluate(runCell, names.indexOf(name));
  await run("setup");
  return { run, close: () => page.context().close(), page };
}

async function runCell(view, index) {
  const { session } = view.workspace;
  const { id } = session.notebook.cells[index];
  const start = performance.now();
  await session.run(id);
  await view.updateComplete;
  const ms = performance.now() - start;
  const { outputs, execution_count: submission } = view.getRootNode().host.toJSON().cells[index];
  const error = outputs.find(({ ename }) => ename);
  if (error) throw new Error(`${error.ename}: ${error.evalue}`);
  const trips = session.queue.runOf(id, submission).jobs.flatMap(({ stages }) => stages).length;
  return { ms, trips, ...JSON.parse(outputs.flatMap(({ text = [] }) => text).join("") || "{}") };
}
