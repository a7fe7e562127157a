import type { FileDescription } from "../../kernel/index.ts";
import { baseName } from "./paths.ts";

/** The source of a cell that reads a file and shows it. Its variable is none that `otherCode` declares. */
export function readingCell(path: string, { format, options }: FileDescription, otherCode = ""): string {
  const name = variableFor(path, otherCode);
  const settings = Object.entries(options).map(([key, value]) => `.option(${literal(key)}, ${literal(value)})`);
  const calls = [...settings, `.${format}(${literal(path)})`];
  return `const ${name} = await spark.read${calls.map((call) => `\n  ${call}`).join("")};\n${name}`;
}

function literal(value: string | number | boolean): string {
  // Characters that show as nothing, or that turn the line's direction, are spelled out.
  return JSON.stringify(value).replace(/[\p{Cf}\p{Zl}\p{Zp}]/gu, (hidden) => {
    return `\\u{${hidden.codePointAt(0)?.toString(16) ?? ""}}`;
  });
}

/** The ending keeps it from being a keyword, or a name that every cell has. */
function variableFor(path: string, otherCode: string): string {
  const stem = baseName(path).replace(/(\.\w+)?(\.gz)?$/i, "");
  const words = stem.match(/[\p{L}\p{Nd}]+/gu)?.filter((word) => /^\p{ID_Continue}+$/u.test(word)) ?? [];
  const camel = words
    .map((word, index) => (index === 0 ? word.toLowerCase() : word.replace(/^./u, (first) => first.toUpperCase())))
    .join("")
    .replace(/^\P{ID_Start}+/u, "");
  const base = camel ? `${camel}Df` : "df";
  const taken = new Set(otherCode.match(/\p{ID_Continue}+/gu));
  let name = base;
  for (let count = 2; taken.has(name); count++) name = `${base}${count}`;
  return name;
}
