import type { Token } from "marked";
import {
  encodePath,
  escapeHtml,
  SITE_INDEX_ID,
  type Notebook,
  type SiteIndex,
  type SiteNotebook,
} from "../../notebook/index.ts";
import { lexMarkdown, linkDefinitionsOf } from "../../notebook/prose/index.ts";

/** The app's page, opening on `start` and holding the site's index. */
export function fillPage(template: string, index: SiteIndex, start: SiteNotebook): string {
  const json = JSON.stringify(index).replaceAll("<", "\\u003c");
  const links = index.notebooks.map(
    ({ path, title }) => `<li><a href="${encodePath(path)}">${escapeHtml(title)}</a></li>`,
  );
  const slots: readonly (readonly [RegExp, string])[] = [
    [/<\/noscript>/, `<ol>${links.join("")}</ol></noscript>`],
    [/<kindling-notebook app\b/, `<kindling-notebook app src="${encodePath(start.path)}"`],
    [/<title>[^<]*<\/title>/, `<title>${escapeHtml(start.title)}</title>`],
    [/<\/head>/, `  <script type="application/json" id="${SITE_INDEX_ID}">${json}</script>\n  </head>`],
  ];
  return slots.reduce((page, [slot, filling]) => {
    if (!slot.test(page)) throw new Error(`The app's index.html lacks ${slot.source}. Install Kindling again.`);
    return page.replace(slot, () => filling);
  }, template);
}

/** A notebook's own title, or else its first heading, or else its file's name. */
export function titleOf(notebook: Notebook, fileName: string): string {
  const { title, cells } = notebook;
  if (title?.trim()) return title;
  const definitions = linkDefinitionsOf(notebook);
  const blocks = cells.flatMap(({ type, source }) => (type === "markdown" ? lexMarkdown(source, definitions) : []));
  const heading = blocks.find(({ type }) => type === "heading");
  return (heading && plainText(heading).trim()) || fileName.replace(/(?<=.)\.\w+$/, "");
}

function plainText(token: Token): string {
  if ("tokens" in token && token.tokens) return token.tokens.map(plainText).join("");
  return "text" in token ? String(token.text) : "";
}
