import { msg, str } from "@lit/localize";
import { checkNotebookSize, newNotebook, type Notebook } from "../notebook/index.ts";
import { parseNotebookAtOnce, parseNotebookLazily } from "../notebook/lazy/index.ts";

const TIME_LIMIT_MS = 60_000;
const INLINE_NAME = "inline.md";

export async function fetchNotebook(url: URL): Promise<Notebook> {
  const response = await fetch(url, { signal: AbortSignal.timeout(TIME_LIMIT_MS) }).catch((cause: unknown) => {
    throw new Error(
      msg(
        str`${url.href} could not be fetched. Check the address, the connection, and that neither CORS nor a Content-Security-Policy forbids it.`,
      ),
      { cause },
    );
  });
  if (!response.ok) throw new Error(msg(str`The server answered ${response.status} for ${url.href}.`));
  const name = url.pathname.split("/").at(-1) ?? "";
  checkNotebookSize(Number(response.headers.get("Content-Length")), name);
  return parseNotebookLazily(new Uint8Array(await response.arrayBuffer()), name);
}

/** The notebook in an element's Markdown script, or an empty one if it has none. */
export async function readInlineNotebook(element: Element): Promise<Notebook> {
  if (document.readyState === "loading") {
    await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve, { once: true }));
  }
  const markdown = inlineMarkdown(element);
  return markdown === undefined ? newNotebook() : parseNotebookLazily(markdown, INLINE_NAME);
}

/** The same, as far as the page has been parsed. */
export function parseInlineNotebook(element: Element): Notebook {
  const markdown = inlineMarkdown(element);
  return markdown === undefined ? newNotebook() : parseNotebookAtOnce(markdown, INLINE_NAME);
}

function inlineMarkdown(element: Element): string | undefined {
  const script = element.querySelector(':scope > script[type="text/markdown"]');
  return script ? dedent(script.textContent) : undefined;
}

/** Calls back when a framework gives the element its Markdown after the page has been parsed. */
export function onLateMarkdown(element: Element, onAdded: () => unknown): void {
  const isMarkdown = (node: Node): boolean => node instanceof HTMLScriptElement && node.type === "text/markdown";
  new MutationObserver((records) => {
    if (document.readyState !== "loading" && records.some(({ addedNodes }) => [...addedNodes].some(isMarkdown))) {
      onAdded();
    }
  }).observe(element, { childList: true });
}

/** Removes the indentation of the surrounding HTML, which Markdown would read as a code block. */
function dedent(text: string): string {
  const lines = text.replace(/^\s*\n/, "").split("\n");
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent)).join("\n");
}
