import DOMPurify from "dompurify";
import { css } from "lit";
import { singleFile } from "../../host/browser/index.ts";
import { markdownToHtml, type LinkDefinitions } from "../../notebook/prose/index.ts";
import { mayShowImage } from "../image-hosts.ts";

/** What DOMPurify puts before each `id` and `name`. Without it, one such as `images` would be dropped. */
export const ANCHOR_PREFIX = "user-content-";

/** Relative links and images resolve against `base`, the notebook's own address. */
export function renderMarkdown(markdown: string, base: string, definitions?: LinkDefinitions): DocumentFragment {
  return renderHtml(markdownToHtml(markdown, definitions), base);
}

/** Gives nodes that run no script, restyle nothing and fetch nothing from another site. */
export function renderHtml(html: string, base: string): DocumentFragment {
  const fragment = DOMPurify.sanitize(html, {
    USE_PROFILES: { html: true },
    FORBID_TAGS: ["style", "form", "button", "audio", "video", "source", "track", "dialog", "area"],
    FORBID_ATTR: ["style", "class", "srcset", "background", "poster", "popover", "autofocus"],
    SANITIZE_NAMED_PROPS: true,
    RETURN_DOM_FRAGMENT: true,
  });
  if (!fragment) return new DocumentFragment();
  for (const input of fragment.querySelectorAll("input")) if (input.type !== "checkbox") input.remove();
  for (const image of fragment.querySelectorAll("img")) confineImage(image, base);
  for (const link of fragment.querySelectorAll("a")) openElsewhere(link, base);
  for (const block of fragment.querySelectorAll<HTMLElement>("pre, table")) block.tabIndex = 0;
  return fragment;
}

/** An image from another site becomes a link, so that the reader decides whether to fetch it. */
function confineImage(image: HTMLImageElement, base: string): void {
  const url = resolve(image.getAttribute("src") ?? "", base);
  if (!url) {
    image.replaceWith(image.alt);
    return;
  }
  if (mayShowImage(url)) {
    image.setAttribute("src", singleFile()?.addressOf(url) ?? url.href);
    return;
  }
  const link = image.ownerDocument.createElement("a");
  if (url.protocol === "https:" || url.protocol === "http:") link.href = url.href;
  link.textContent = image.alt || url.href;
  image.replaceWith(link);
}

/** Leaving the page would end its kernel. */
function openElsewhere(link: HTMLAnchorElement, base: string): void {
  const href = link.getAttribute("href");
  const url = href === null || href.startsWith("#") ? undefined : resolve(href, base);
  if (!url) return;
  link.href = url.href;
  link.target = "_blank";
  link.rel = "noopener noreferrer";
}

function resolve(href: string, base: string): URL | undefined {
  return URL.canParse(href, base) ? new URL(href, base) : undefined;
}

export const richTextStyles = css`
  .prose {
    overflow-wrap: break-word;
  }

  .prose :is(h1, h2, h3, h4) {
    margin: 1.1em 0 0.4em;
    font-weight: 650;
    line-height: 1.25;
    letter-spacing: -0.012em;
  }

  .prose h1 {
    margin-top: 0.4em;
    font-size: 2em;
  }

  .prose h2 {
    font-size: 1.4em;
  }

  .prose h3 {
    font-size: 1.1em;
  }

  .prose :is(p, ul, ol, pre, blockquote, table) {
    margin: 0.6em 0;
  }

  .prose > :last-child {
    margin-bottom: 0;
  }

  .prose a {
    color: var(--accent);
    text-underline-offset: 2px;
  }

  .prose :is(code, pre) {
    border-radius: 4px;
    background: var(--surface);
  }

  .prose code {
    padding: 0.1em 0.3em;
    font-size: var(--code-size);
  }

  .prose pre {
    padding: 10px 14px;
    overflow: auto;
  }

  .prose pre code {
    padding: 0;
  }

  .prose blockquote {
    padding-inline-start: 1em;
    border-inline-start: 3px solid var(--border);
    color: var(--muted);
  }

  .prose img {
    max-width: 100%;
  }

  .prose table {
    display: block;
    overflow: auto;
    border-collapse: collapse;
  }

  .prose :is(th, td) {
    padding: 4px 12px;
    border-bottom: 1px solid var(--border);
  }
`;
