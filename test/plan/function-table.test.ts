import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { FUNCTION_FAMILIES, signaturesOf } from "../../src/plan/functions/table.ts";

const PAGE = join(import.meta.dirname, "../../docs/spark.md");
const MARKER = "<!-- The rest is written by `npm run spark:docs`. -->";

const rows = Object.values(FUNCTION_FAMILIES).flat();
const namesOf = ({ name, aliases = [] }) => [name, ...aliases];

test("every row has one line of help", () => {
  expect(rows.filter(({ help }) => !/^\S.*$/.test(help ?? "")).map(({ name }) => name)).toEqual([]);
});

test("every row has a signature that parses", () => {
  for (const row of rows) expect(signaturesOf(row).length, row.name).toBeGreaterThan(0);
});

test("no name is defined twice", () => {
  expect(rows.flatMap(namesOf).filter((name, i, names) => names.indexOf(name) !== i)).toEqual([]);
});

function entry({ name, aliases = [], signature, help }) {
  const parameters = (text) => {
    const names = signaturesOf({ signature: text })[0].params;
    return names
      .map(({ name, optional, rest }) => `${rest ? "..." : ""}${name}${optional && !rest ? "?" : ""}`)
      .join(", ");
  };
  const forms = new Set([signature].flat().map((text) => (/^\w/.test(name) ? `${name}(${parameters(text)})` : name)));
  const code = (texts) => Array.from(texts, (text) => `\`${text}\``).join(", ");
  const prose = help.replace(/`[^`]*`|[\\*<[]/g, (found) => (found.length > 1 ? found : `\\${found}`));
  return `- ${code(forms)}: ${prose}${aliases.length > 0 ? ` Also ${code(aliases)}.` : ""}`;
}

test("docs/spark.md lists the table's functions (npm run spark:docs writes them)", async () => {
  const sections = Object.entries(FUNCTION_FAMILIES).map(([family, members]) => {
    const listed = members.filter(({ name }) => !name.startsWith("$")).sort((a, b) => (a.name < b.name ? -1 : 1));
    return `### ${family}\n\n${listed.map(entry).join("\n")}`;
  });
  const [written] = (await readFile(PAGE, "utf8")).split(MARKER);
  const page = [written, MARKER, ...sections].join("\n\n");
  await expect(await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE })).toMatchFileSnapshot(PAGE);
});
