import { illegalArgument } from "../../../plan/index.ts";

const TOKEN = /\\[^]|\[[!^]?(?:\\[^]|[^\]\\])+\]|[^]/gu;

export function isGlob(path: string): boolean {
  return /[*?[{\\]/.test(path);
}

/** The folders that come before a pattern's first wildcard. */
export function fixedFolder(pattern: string): string {
  const end = pattern.lastIndexOf("/", pattern.search(/[*?[{\\]/));
  return end === 0 ? "/" : pattern.slice(0, Math.max(end, 0));
}

/** Hadoop's globs: `*`, `?`, `[a-z]`, `[^a]`, `{a,b}` and `\`. The result matches a path, or a folder above it. */
export function globPattern(glob: string): RegExp {
  let braces = 0;
  const source = glob.replace(TOKEN, (token) => {
    if (token === "*" || token === "?") return token === "*" ? "[^/]*" : "[^/]";
    if (token === "{" || (token === "}" && braces > 0)) {
      braces += token === "{" ? 1 : -1;
      return token === "{" ? "(?:" : ")";
    }
    if (token === "," && braces > 0) return "|";
    if (token.startsWith("[")) return token.replace(/^\[!/, "[^").replace(/\\([^])/gu, (_, c: string) => literal(c));
    return literal(token.replace(/^\\(?=[^])/, ""));
  });
  try {
    return new RegExp(`^${source}(?=/|$)`, "u");
  } catch {
    throw illegalArgument(`Got the pattern ${glob}, expected every [ and { in it to be closed.`);
  }
}

function literal(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16) ?? "0"}}`;
}
