import { execFile } from "node:child_process";
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join, sep } from "node:path";
import { promisify } from "node:util";

const TOUR = "lessons/en/01-tour.md";

/** Turns the bundles in `out/lib` into the package, and has its command write the site in `out/dist`. */
export async function finishPackage(root: string, out: string): Promise<void> {
  const lib = join(out, "lib");
  // The rest of `public` belongs to every site.
  await rm(join(lib, "app/lessons"), { recursive: true, force: true });
  await rm(join(out, "dist"), { recursive: true, force: true });
  const build = ["build", join(root, "public"), "--out", join(out, "dist"), "--no-run", "--start", TOUR];
  const [{ stderr }] = await Promise.all([
    promisify(execFile)(process.execPath, [join(lib, "kindling.js"), ...build]),
    writeElement(lib),
    writeTypes(root, lib),
  ]);
  process.stderr.write(stderr);
}

/** The app's scripts again, for a bundler, which finds the workers and the engine only by literal addresses. */
async function writeElement(lib: string): Promise<void> {
  const paths = (await readdir(join(lib, "app"), { recursive: true })).map((path) => path.replaceAll(sep, "/"));
  const addresses = paths.flatMap((path) => {
    const name = /^assets\/runtime-\w+\/(.+)/.exec(path)?.[1];
    return name ? `${JSON.stringify(name)}: new URL(${JSON.stringify(`../../app/${path}`)}, import.meta.url)` : [];
  });
  for (const path of paths.filter((name) => /^(kindling|assets\/[^/]+)\.js$/.test(name))) {
    // A bundler names the chunks anew, and preloads them itself.
    const code = (await readFile(join(lib, "app", path), "utf8")).replace(/__vite__mapDeps\(\[[\d,]*\]\)/g, "[]");
    const table = code.includes("KINDLING_ADDRESSES") ? `const KINDLING_ADDRESSES = {${addresses.join(",\n")}};\n` : "";
    await write(join(lib, "element", path), table + code.replace(/^const __vite__mapDeps=.*\n/, ""));
  }
  // A server has no DOM, and leaves the tag as it is.
  await write(join(lib, "element/server.js"), "export class KindlingNotebook {}\n");
}

async function writeTypes(root: string, lib: string): Promise<void> {
  const { default: ts } = await import("typescript");
  for (const [source, target] of [
    ["src/cli/node.ts", "node.d.ts"],
    ["src/ui/public-types.ts", "element/kindling.d.ts"],
  ] as const) {
    const { outputText } = ts.transpileDeclaration(await readFile(join(root, source), "utf8"), {});
    await write(join(lib, target), source.startsWith("src/ui") ? outputText + ELEMENT_DECLARATIONS : outputText);
  }
}

const ELEMENT_DECLARATIONS = `export declare const KindlingNotebook: { new (): KindlingNotebook; prototype: KindlingNotebook };
declare global {
    interface HTMLElementTagNameMap {
        "kindling-notebook": KindlingNotebook;
    }
}
`;

async function write(path: string, text: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, text);
}
