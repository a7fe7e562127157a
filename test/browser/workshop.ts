import { execFile } from "node:child_process";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { buildProject, oncePerRun, ROOT } from "../support/build.ts";
import { markdownOf } from "./notebook-page.ts";

export const MARKUP = "</script><!--<script> $& $' é";

const EVERYTHING = `const people = await spark.read.option("header", true).csv("data/all people.csv");
const shout = udf((name: string) => name.toUpperCase() + " " + typeof WorkerGlobalScope, "string");
await people.select(shout(col("name")).alias("name")).write.mode("overwrite").parquet("out");
(await spark.read.parquet("out")).createOrReplaceTempView("loud");
console.log((await spark.sql("SELECT max(name) AS last FROM loud").collect())[0].last);
console.log(${JSON.stringify(MARKUP)});
await people.plot.bar("name");`;

/** What the first lesson prints, having used a UDF, SQL, Parquet and a chart. */
export const PRINTED = `GRACE function\n${MARKUP}\n`;

const files = async (edition) => ({
  "01-first.md": `---\nrules: portable\n---\n# First\n\n![A flame](flame.png)\n\n${markdownOf("const note = 1;", EVERYTHING)}`,
  "02-second.md": `# Second\n\n${markdownOf(`console.log((await (await spark.read.text("data/edition.txt")).first()).value)`)}`,
  "data/all people.csv": "name\nAda\nGrace\n",
  "data/edition.txt": edition,
  "flame.png": await readFile(join(ROOT, "public/icon-192.png")),
});

/** The folder that `kindling build` makes of two lessons and their data. The second lesson prints `edition`. */
export async function buildWorkshop(edition, ...flags) {
  const { command } = await buildProject();
  const folder = await oncePerRun(["workshop", edition, ...flags].join(""), async (folder) => {
    for (const [path, content] of Object.entries(await files(edition))) {
      await mkdir(dirname(join(folder, "lessons", path)), { recursive: true });
      await writeFile(join(folder, "lessons", path), content);
    }
    const args = [command, "build", "lessons", "--out", "site", "--no-run", ...flags];
    await promisify(execFile)(process.execPath, args, { cwd: folder });
  });
  return join(folder, "site");
}
