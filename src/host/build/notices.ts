import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { OutputBundle } from "rolldown";

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
  readonly homepage?: string;
}

const RULE = "=".repeat(80);
const IS_NOTICE = /^(licen[cs]e|copying|notice|thirdpartynotice)/i;

/** The modules of which some code is left in a bundle. */
export function modulesOf(bundle: OutputBundle): string[] {
  const modules = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? Object.entries(file.modules) : []));
  return modules.filter(([, { renderedLength }]) => renderedLength > 0).map(([id]) => id);
}

/** The licences of the packages that these modules come from. */
export function noticesFor(root: string, modules: Iterable<string>): string {
  const folders = [...modules].flatMap(
    (id) => /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll("\\", "/"))?.[0] ?? [],
  );
  const notices = new Set([...new Set(folders)].map((folder) => noticeOf(root, folder)));
  const heading = "Kindling includes the software below. Each part is under its own licence.\n";
  return [heading, ...[...notices].sort()].join(`\n${RULE}\n`);
}

/** `licenses/` has what a package leaves out: its own licence, or those of what is compiled into it. */
function noticeOf(root: string, folder: string): string {
  const { name, version, license, author, homepage } = JSON.parse(
    readFileSync(join(folder, "package.json"), "utf8"),
  ) as Manifest;
  const textsIn = (place: string, isWanted: (file: string) => boolean): string[] =>
    readdirSync(place, { withFileTypes: true })
      .filter((entry) => entry.isFile() && isWanted(entry.name))
      .map((entry) => readFileSync(join(place, entry.name), "utf8").replaceAll("\r", "").trim());
  const texts = [
    ...textsIn(folder, (file) => IS_NOTICE.test(file)),
    ...textsIn(join(root, "src/host/build/licenses"), (file) => file === `${name.replace(/.*\//, "")}.txt`),
  ];
  const credit = [typeof author === "object" ? author.name : author, homepage].filter(Boolean).join(", ");
  const body = texts.length > 0 ? texts.join("\n\n") : `The package has no licence file. It is by ${credit}.`;
  return `${name} ${version}${license ? ` (${license})` : ""}\n${RULE}\n\n${body}\n`;
}
