import { afterAll, beforeAll, expect, test } from "vitest";
import { fetchFiles } from "../../src/host/browser/index.ts";
import { listen } from "../support/server.ts";

let server, files;
const requests = [];
beforeAll(async () => {
  server = await listen(({ url }, response) => {
    requests.push(url);
    if (url.includes("missing")) response.writeHead(404).end();
    else if (url.includes("broken")) response.writeHead(500).end();
    else if (url.includes("fallback")) response.writeHead(200, { "Content-Type": "text/html" }).end("<html>");
    else if (url.includes("huge")) response.writeHead(200, { "Content-Length": 6e8 }).write("a");
    else if (url.includes("moved")) response.writeHead(302, { Location: "/private.csv" }).end();
    else response.end(url);
  });
  files = fetchFiles(`${server.origin}/site/lessons/a.md`, { root: `${server.origin}/site/` });
});
afterAll(() => server.close());

test.each([
  ["a.csv", "/site/lessons/a.csv"],
  ["../data/a.csv", "/site/data/a.csv"],
  ["50% é #1?.csv", "/site/lessons/50%25%20%C3%A9%20%231%3F.csv"],
])("reads %s", async (path, url) => {
  expect(new TextDecoder().decode(await files.read(path))).toBe(url);
});

test.each([
  "../../a.csv",
  "..\\..\\a.csv",
  "/a.csv",
  "../../site2/a.csv",
  "%2e%2e/a.csv",
  ".%252E/a.csv",
  "..%2f..%2fa.csv",
  "//a.csv",
  "file:///a.csv",
])("refuses %s without a request", async (path) => {
  requests.length = 0;
  await expect(files.read(path)).rejects.toThrow("only relative paths");
  expect(requests).toEqual([]);
});

test("follows no redirect", async () => {
  requests.length = 0;
  expect(await files.list("moved.csv")).toEqual([]);
  await expect(files.read("moved.csv")).rejects.toThrow("a redirect is not followed");
  expect(requests).not.toContain("/private.csv");
});

test("fetches a full address only with leave", async () => {
  requests.length = 0;
  await files.list(`${server.origin}/a.csv`);
  await expect(files.read(`${server.origin}/a.csv`)).rejects.toThrow("not allowed");
  expect(requests).toEqual([]);
});

test("refuses a file by its stated size", async () => {
  await expect(files.read("huge.csv")).rejects.toThrow("over the limit of 525 MB");
});

test("a 404 and a fallback page both mean that the file is missing", async () => {
  expect(await files.read("missing.csv")).toBeNull();
  expect(await files.read("fallback.csv")).toBeNull();
  expect(await files.read("fallback.html")).toHaveLength(6);
});

test("a server's error is not a missing file", async () => {
  await expect(files.read("broken.csv")).rejects.toThrow("answered 500");
});
