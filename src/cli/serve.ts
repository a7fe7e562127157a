import { once } from "node:events";
import { existsSync } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { isIPv6, type AddressInfo } from "node:net";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { readArguments, UsageError, type Command } from "./command.ts";
import { fileServer } from "./file-server.ts";
import { fileError } from "./notebook-files.ts";

const LOOPBACK = "127.0.0.1";
const EVERYWHERE = "0.0.0.0";
const DEFAULT_PORT = "8000";

const CAUSES = new Map([
  ["EADDRINUSE", "the port is in use. Choose another with --port."],
  ["EACCES", "permission is denied. Choose a port above 1023 with --port."],
  ["EADDRNOTAVAIL", "that is not an address of this computer."],
  ["ENOTFOUND", "there is no such host."],
]);

export const serve: Command = {
  name: "serve",
  usage: "kindling serve DIR [--port PORT] [--host [ADDRESS]]",
  help: `Serves a site, and nothing outside its folder, until Ctrl+C.

  --port           The port, by default ${DEFAULT_PORT}. With 0, any free one.
  --host           Let other computers in: on every network, or on the one address given.`,
  execute,
};

export function readServeArguments(args: readonly string[]): { folder: string; host: string; port: number } {
  const { path, values } = readArguments(withHostValue(args), "folder", {
    port: { type: "string" },
    host: { type: "string" },
  });
  const { port = DEFAULT_PORT, host = LOOPBACK } = values;
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new UsageError(`Got --port ${JSON.stringify(port)}, expected a number from 0 to 65535.`);
  }
  // Node would take an empty host for every network.
  if (host === "") throw new UsageError('Got --host "", expected an address.');
  return { folder: path, host, port: Number(port) };
}

/** `--host` may stand alone, also right before the folder. */
function withHostValue(args: readonly string[]): readonly string[] {
  const at = args.indexOf("--host");
  if (at < 0) return args;
  const words = args.filter((arg, index) => !arg.startsWith("-") && args[index - 1] !== "--port");
  const next = args[at + 1] ?? "-";
  const isAlone = next.startsWith("-") || (words.length === 1 && existsSync(next));
  return isAlone ? args.with(at, `--host=${EVERYWHERE}`) : args;
}

async function execute(args: readonly string[]): Promise<number> {
  const { folder, host, port } = readServeArguments(args);
  const root = await realpath(folder).catch((cause: unknown) => {
    throw fileError("serve", folder, cause);
  });
  if (!(await stat(root)).isDirectory()) throw new Error(`Cannot serve ${folder}: it is a file, not a folder.`);

  const server = fileServer(root).listen(port, host);
  await once(server, "listening").catch((cause: unknown) => {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot listen on ${host}:${port}: ${CAUSES.get(code) ?? message}`, { cause });
  });
  const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  console.log(
    addressesOf(server.address() as AddressInfo)
      .map((url) => `Serving ${folder} at ${url}`)
      .join("\n"),
  );
  if (!existsSync(join(root, "index.html")))
    console.error(`kindling: ${folder} has no index.html. kindling build writes one.`);
  await stopped;
  server.close().closeAllConnections();
  return 0;
}

function addressesOf({ address, port }: AddressInfo): string[] {
  const isEverywhere = address === EVERYWHERE || address === "::";
  const cards = isEverywhere ? Object.values(networkInterfaces()).flatMap((found) => found ?? []) : [];
  const hosts = isEverywhere ? cards.filter(({ family }) => family === "IPv4").map((card) => card.address) : [address];
  return hosts.map((host) => `http://${isIPv6(host) ? `[${host}]` : host}:${port}/`);
}
