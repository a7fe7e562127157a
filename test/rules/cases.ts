import { readFileSync } from "node:fs";

export interface CaseCell {
  source: string;
  /** What the cell prints, or `throws NAME: TEXT`. */
  expected: { dotnet?: string; portable?: string };
}

const APPLY = `console.log((await spark.createDataFrame([["x"], ["y"]], "a string").coalesce(1).select($1(col("a"))).collect()).map((r) => r.get(0)).join("|"))`;

/**
 * The notebooks in cases.txt. `[N]` starts a cell and `...` continues it. Under a cell, `dotnet:`, `portable:` or
 * `both:` says what it gives. A cell without such a line runs cleanly, unless an earlier cell threw.
 */
export function readCases(): { name: string; cells: CaseCell[] }[] {
  const text = readFileSync(new URL("cases.txt", import.meta.url), "utf8");
  return text
    .split(/^## /m)
    .slice(1)
    .map((block) => {
      const [name, ...lines] = block.trim().split("\n");
      const cells: CaseCell[] = [];
      for (const line of lines) {
        const [, mark, rest] = /^\s*(\[\d+\]|\.\.\.|dotnet:|portable:|both:) (.*)$/.exec(line);
        const code = rest.replace(/APPLY\((\w+)\)/, APPLY);
        if (mark.startsWith("[")) cells.push({ source: code, expected: {} });
        else if (mark === "...") cells.at(-1).source += `\n${code}`;
        if (mark === "dotnet:" || mark === "both:") cells.at(-1).expected.dotnet = rest;
        if (mark === "portable:" || mark === "both:") cells.at(-1).expected.portable = rest;
      }
      return { name, cells };
    });
}
