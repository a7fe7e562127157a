import { runnableType } from "../../notebook/index.ts";

/** A fenced code block, as a site generator has marked it up. */
export interface Block {
  /** The whole block, with its line numbers and buttons. */
  readonly frame: HTMLElement;
  readonly type: "typescript" | "sql";
  readonly source: string;
  readonly raises: boolean;
}

const LANGUAGE_CLASS = /(?:^|\s)(?:language|lang|highlight(?:-source)?)-(\S+)/;
const LINE_NUMBERS = ".linenos, .lineno, .linenodiv, .line-number, .line-numbers-rows, .rouge-gutter, .hljs-ln-numbers";
const NOT_CODE = `${LINE_NUMBERS}, button, nav, .md-annotation, .diff.remove, .twoslash-popup-container`;

/** The page's TypeScript, JavaScript and SQL blocks that match `selector`, or are inside something that does. */
export function findBlocks(selector: string): Block[] {
  return codeIn(document).flatMap((pre) => {
    const code = pre.querySelector("code") ?? pre;
    if (!code.closest(selector) || code.closest(".kindling-static, kindling-notebook")) return [];
    const wrapper = wrapperOf(pre);
    const type = runnableType(languageOf(code) ?? languageOf(pre) ?? languageOf(wrapper) ?? "");
    if (!type) return [];
    return [{ frame: wrapper ?? pre, type, source: sourceOf(code), raises: code.closest(".kindling-raises") !== null }];
  });
}

function codeIn(parent: ParentNode): HTMLElement[] {
  return [...parent.querySelectorAll("pre")].filter((pre) => !pre.closest(LINE_NUMBERS) && !pre.querySelector("pre"));
}

/** Most generators put a `div` around the block, and name the language there. */
function wrapperOf(pre: HTMLElement): HTMLElement | undefined {
  for (let parent = pre.parentElement; parent; parent = parent.parentElement) {
    if (parent.localName !== "div" || languageOf(parent) === undefined) continue;
    return codeIn(parent).length === 1 ? parent : undefined;
  }
  return undefined;
}

function languageOf(element: HTMLElement | undefined): string | undefined {
  return element && (LANGUAGE_CLASS.exec(element.className)?.[1] ?? element.dataset.language);
}

function sourceOf(code: HTMLElement): string {
  const copy = code.cloneNode(true) as HTMLElement;
  for (const extra of copy.querySelectorAll(NOT_CODE)) extra.remove();
  for (const lineBreak of copy.querySelectorAll("br")) lineBreak.replaceWith("\n");
  return copy.textContent.trimEnd();
}
