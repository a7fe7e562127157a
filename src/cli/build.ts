import { readArguments, UsageError, type Command } from "./command.ts";
import { buildSite } from "./site/build-site.ts";

export const build: Command = {
  name: "build",
  usage: "kindling build FILE_OR_FOLDER --out DIR [--single-file] [--no-run] [--start NOTEBOOK]",
  help: `Writes a static site for a notebook and the files it names, or for a folder of notebooks and data.
  It runs the notebooks first, so that readers see outputs at once, and fails on an unexpected error.
  It tries their exercises as run does, and fails if a starter passes its check or a solution does not.
  It replaces what an earlier build wrote, and no other file.

  --out            The folder to write.
  --single-file    Write one index.html that holds everything and needs no server.
  --no-run         Publish the notebooks as they are.
  --start          Open on this notebook, by its path in the folder, with the contents folded.`,
  execute,
};

async function execute(args: readonly string[]): Promise<number> {
  const { path, values } = readArguments(args, "notebook file or folder", {
    out: { type: "string" },
    "single-file": { type: "boolean" },
    "no-run": { type: "boolean" },
    start: { type: "string" },
  });
  const { out, start, "single-file": singleFile = false, "no-run": noRun = false } = values;
  if (!out) throw new UsageError("Got no --out, expected the folder to write the site to.");
  const warn = (message: string): void => console.error(`kindling: ${message}`);
  const { notebooks, files } = await buildSite(path, { out, start, singleFile, run: !noRun, log: console.log, warn });
  console.log(`Wrote ${count(notebooks, "notebook")} and ${count(files, "other file")} to ${out}`);
  return 0;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
