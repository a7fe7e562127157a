import { symlink } from "node:fs/promises";
import { get } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { readServeArguments } from "../../src/cli/serve.ts";
import { buildProject } from "../support/build.ts";
import { execute, folderWith, startServe } from "../support/command.ts";

let command, folder, server;
beforeAll(async () => {
  const names = ["index.html", "a.js", "a.wasm.gz", "a.svg", "a.webmanifest", "ü #1.csv", "sub/index.html", ".env"];
  folder = await folderWith({
    ...Object.fromEntries(names.map((name) => [`site/${name}`, name])),
    "site-2/secret": "x",
  });
  await symlink("../site-2", join(folder, "site/link"));
  await symlink(".env", join(folder, "site/env"));
  ({ command } = await buildProject());
  server = await startServe(command, join(folder, "site"));
});
afterAll(async () => expect(await server.close()).toEqual([0, null]));

/** `fetch` would tidy the path first. */
const statusOf = (path) =>
  new Promise((resolve) => get(server.url, { path }, (got) => resolve(got.resume().statusCode)));

it.each([
  ["?page=a", "index.html", "text/html; charset=utf-8"],
  ["sub", "sub/index.html", "text/html; charset=utf-8"],
  ["a.js", "a.js", "text/javascript; charset=utf-8"],
  ["a.wasm.gz", "a.wasm.gz", "application/gzip"],
  ["a.svg", "a.svg", "image/svg+xml"],
  ["a.webmanifest", "a.webmanifest", "application/manifest+json"],
  ["ü %231.csv", "ü #1.csv", "text/csv; charset=utf-8"],
])("serves %s on loopback", async (path, body, type) => {
  expect(new URL(server.url).hostname).toBe("127.0.0.1");
  const response = await fetch(server.url + path);
  expect([await response.text(), response.headers.get("Content-Type")]).toEqual([body, type]);
});

it("serves nothing hidden or outside its folder, and lives on", async () => {
  const ways = [
    "/../site-2",
    "/%2e%2e/site-2",
    "/..%2fsite-2",
    "/sub/..%5c..%5csite-2",
    "/%252e%252e/site-2",
    "/link",
    `/${folder}/site-2`,
  ];
  for (const path of [...ways.map((way) => `${way}/secret`), "/.env", "/env", "/%", "/a.js%00", "/link/"]) {
    expect([path, await statusOf(path)]).toEqual([path, 404]);
  }
  expect((await fetch(server.url, { method: "PUT" })).status).toBe(405);
  expect(await statusOf("/")).toBe(200);
});

it("says in one line what is wrong", async () => {
  for (const [args, message] of [
    [["site", "--port", new URL(server.url).port], "the port is in use"],
    [["site", "--port", "x"], "expected a number"],
    [["site/a.js"], "it is a file"],
    [["none"], "Cannot serve none"],
  ]) {
    const { code, stderr } = await execute(folder, process.execPath, command, "serve", ...args);
    expect([code > 0, stderr.trimEnd().split("\n")]).toEqual([true, [expect.stringContaining(message)]]);
  }
});

it.each([
  [". --host", "0.0.0.0"],
  ["--host .", "0.0.0.0"],
  ["--host --port 1 .", "0.0.0.0"],
  ["--host ::1 .", "::1"],
  [". --host=127.0.0.2", "127.0.0.2"],
])("reads %s", (args, host) => expect(readServeArguments(args.split(" "))).toMatchObject({ folder: ".", host }));
