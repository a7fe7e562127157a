import { parseArgs, type ParseArgsConfig } from "node:util";

export interface Command {
  readonly name: string;
  readonly usage: string;
  readonly help: string;
  /** Gives the exit code. */
  execute(args: readonly string[]): Promise<number>;
}

/** The command line itself is wrong. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig["options"]>;
type Values<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>["values"];

/** Reads the arguments of a command that takes options and exactly one path. */
export function readArguments<const T extends Options>(
  args: readonly string[],
  pathName: string,
  options: T,
): { path: string; values: Values<T> } {
  let parsed;
  try {
    parsed = parseArgs({ args: [...args], options, allowPositionals: true });
  } catch (error) {
    // Node's first sentence names the option, and the rest is advice for programmers.
    throw new UsageError((error as Error).message.replace(/(\.\s[^]*|\.?)$/, "."));
  }
  const [path, ...others] = parsed.positionals;
  if (path && others.length === 0) return { path, values: parsed.values };
  const got = parsed.positionals.map((text) => JSON.stringify(text)).join(", ") || "nothing";
  throw new UsageError(`Got ${got}, expected one ${pathName}.`);
}
