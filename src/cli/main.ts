import manifest from "../../package.json" with { type: "json" };
import { build } from "./build.ts";
import { UsageError, type Command } from "./command.ts";
import { run } from "./run.ts";
import { serve } from "./serve.ts";

const COMMANDS: readonly Command[] = [run, build, serve];

const HELP = `${manifest.description}.

Usage:
${COMMANDS.map(({ usage }) => `  ${usage}`).join("\n")}
  kindling --help | --version

${COMMANDS.map(({ name, help }) => `${name}: ${help}`).join("\n\n")}`;

async function main([name, ...args]: readonly string[]): Promise<number> {
  if (name === "--version" || name === "-v") {
    console.log(manifest.version);
    return 0;
  }
  if (name === "help" || [name, ...args].some((arg) => arg === "--help" || arg === "-h")) {
    console.log(HELP);
    return 0;
  }
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command) return command.execute(args);
  const got = name === undefined ? "no command" : JSON.stringify(name);
  throw new UsageError(`Got ${got}, expected a command: ${COMMANDS.map((known) => known.name).join(", ")}.`);
}

// A reader such as `head` may close the pipe early. The notebook still runs to its end and is saved.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  const isUsage = error instanceof UsageError;
  const message = error instanceof Error ? error.message : String(error);
  console.error(`kindling: ${message}${isUsage ? " See kindling --help." : ""}`);
  process.exitCode = isUsage ? 2 : 1;
}
