// Installs the packages if this clone has none, or older ones than package-lock.json names.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));
const isInstalled = (path, version) =>
  existsSync(new URL(`${path}/package.json`, root)) && readJson(`${path}/package.json`).version === version;

const complete = Object.entries(readJson("package-lock.json").packages).every(
  ([path, { version, optional }]) => path === "" || optional || isInstalled(path, version),
);
// Scripts are off because `prepare` would build. The output stays clear of that of `npm pack`, which scripts read.
const install = "npm ci --include=dev --ignore-scripts --no-audit --no-fund";
if (!complete) execSync(install, { cwd: root, stdio: ["ignore", 2, 2] });
