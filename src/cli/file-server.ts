import { open, realpath, stat } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { lookup } from "mrmime";
import { contains } from "../host/node/index.ts";
import { isHidden, pathFrom } from "./paths.ts";

const KEEP_FOR_A_YEAR = "max-age=31536000";

const MORE_TYPES = new Map([
  ["ipynb", "application/x-ipynb+json"],
  ["ico", "image/x-icon"],
  ["parquet", "application/vnd.apache.parquet"],
  ["xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
]);

/** Serves the files in `root`, a real path, apart from hidden ones. It lists no folders. */
export function fileServer(root: string): Server {
  return createServer((request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD") {
      refuse(response.setHeader("Allow", "GET, HEAD"), 405, "Method not allowed");
      return;
    }
    // Every refusal reads the same, so that it tells nothing about what lies outside.
    respond(root, request, response).catch(() => {
      if (response.headersSent) response.destroy();
      else refuse(response, 404, "Not found");
    });
  });
}

async function respond(root: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const [, address = "", query = ""] = /^([^?]*)(.*)$/s.exec(request.url ?? "") ?? [];
  const path = decodeURIComponent(address).replace(/\/$/, "/index.html");
  if (isHidden(path) || path.includes("\\")) throw new Error(`${path} is not served.`);
  const place = await realpath(join(root, path));
  if (!contains(root, place) || isHidden(pathFrom(root, place))) throw new Error(`${path} is not served.`);

  const stats = await stat(place);
  if (stats.isDirectory()) {
    // A page's relative addresses need the slash. Offline, only the browser's cache can add it.
    const redirect = { Location: `./${address.replace(/.*\//, "")}/${query}`, "Cache-Control": KEEP_FOR_A_YEAR };
    return void response.writeHead(302, redirect).end();
  }
  if (!stats.isFile()) throw new Error(`${path} is not served.`);

  const tag = `"${stats.size}-${stats.mtimeMs}"`;
  const headers = { ETag: tag, "Cache-Control": "no-cache", "X-Content-Type-Options": "nosniff" };
  if (request.headers["if-none-match"] === tag) return void response.writeHead(304, headers).end();
  const file = request.method === "GET" ? await open(place) : undefined;
  response.writeHead(200, { ...headers, "Content-Type": typeOf(path), "Content-Length": stats.size });
  if (file) await pipeline(file.createReadStream(), response);
  else response.end();
}

function typeOf(path: string): string {
  const extension = path.replace(/.*\./s, "").toLowerCase();
  const known = MORE_TYPES.get(extension) ?? lookup(extension);
  const type = typeof known === "string" ? known : "application/octet-stream";
  return type.startsWith("text/") ? `${type}; charset=utf-8` : type;
}

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(`${text}\n`);
}
