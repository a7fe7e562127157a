import type { Notebook } from "../../notebook/index.ts";
import { linkDefinitionsOf, markdownToHtml } from "../../notebook/prose/index.ts";

export interface Mention {
  /** A file, a folder or a glob. */
  readonly path: string;
  /** Whether it stands right where a reader takes its path. */
  readonly isRead: boolean;
}

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|"((?:\\.|[^"\\\n])*)"|'((?:\\.|[^'\\\n])*)'|`((?:\\[^]|[^`\\])*)`/g;
const FORMAT = "csv|tsv|json|parquet|text|textFile|excel|xlsx|load";
const BEFORE_PATH = new RegExp(
  String.raw`(\b(${FORMAT})(\s*\(\s*\[?(\s*["'][^"']*["']\s*,)*)|\bpath["']?\s*[,=:])\s*$`,
  "i",
);
const CONTEXT = 400;

/** The strings in a notebook's code that may name data, found without running it. */
export function mentionedData({ cells }: Notebook): Mention[] {
  return cells.flatMap(({ source, type }) => (type === "typescript" ? mentionsIn(source) : []));
}

function mentionsIn(code: string): Mention[] {
  return [...code.matchAll(COMMENT_OR_STRING)].flatMap((match) => {
    const text = (match[1] ?? match[2] ?? match[3])?.replace(/\\(["'`\\])/g, "$1").replace(/\$\{[^}]*\}/g, "*");
    if (text === undefined) return [];
    const before = code.slice(Math.max(0, match.index - CONTEXT), match.index);
    const isArgument = BEFORE_PATH.test(before);
    if (isArgument && before.lastIndexOf(".write") > before.lastIndexOf(".read")) return [];
    // Elsewhere, a bare word or a star is far more often a column than a folder.
    const isPathLike = /[\p{L}\d]/u.test(text) && (/[./]/.test(text) || /=\s*$/.test(before));
    return text !== "" && (isArgument || isPathLike) ? [{ path: text, isRead: isArgument }] : [];
  });
}

/** The relative paths of the images that text cells and Markdown or HTML outputs show. */
export function mentionedImages(notebook: Notebook): string[] {
  return relativePaths(notebook, "img", "src");
}

/** The relative paths that they link to. */
export function mentionedLinks(notebook: Notebook): string[] {
  return relativePaths(notebook, "a", "href");
}

function relativePaths(notebook: Notebook, tag: string, attribute: string): string[] {
  const pattern = new RegExp(
    String.raw`<${tag}(?=\s)[^>]*?\s${attribute}\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))`,
    "gi",
  );
  return markupOf(notebook)
    .flatMap((html) => [...html.replace(/<!--[^]*?-->/g, "").matchAll(pattern)])
    .map((match) => (match[1] ?? match[2] ?? match[3] ?? "").replaceAll("&#39;", "'").replaceAll("&amp;", "&"))
    .filter((address) => !/^([a-z][a-z\d+.-]*:|[/#?]|$)/i.test(address))
    .map((address) => address.replace(/[?#].*/s, "").replace(/(%[\da-f]{2})+/gi, unescapeBytes));
}

function markupOf(notebook: Notebook): string[] {
  const definitions = linkDefinitionsOf(notebook);
  return notebook.cells.flatMap(({ type, source, outputs }) => {
    if (type === "markdown") return markdownToHtml(source, definitions);
    return outputs.flatMap((output) => {
      const { "text/markdown": markdown, "text/html": html } = "data" in output ? output.data : {};
      if (typeof markdown === "string") return markdownToHtml(markdown);
      return typeof html === "string" ? html : [];
    });
  });
}

function unescapeBytes(escapes: string): string {
  return Buffer.from(escapes.replaceAll("%", ""), "hex").toString();
}
