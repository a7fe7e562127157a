import { msg } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { chosenLanguage, folderOf, LANGUAGES, type Edition } from "../locale/index.ts";
import {
  addressedPage,
  addressOfPage,
  editionOf,
  inChosenLanguage,
  readSiteIndex,
  siteCourse,
  siteNotebookAt,
} from "../site-index.ts";
import type { Library } from "./library.ts";

/** The site's notebooks by folder, above the open one. */
export function renderContents(library: Library): unknown {
  const { showsContents = false } = readSiteIndex();
  const course = siteCourse();
  if (course.length < 2) return nothing;
  const { page } = library;
  const item = ({ notebook, lesson, language }: Edition): TemplateResult =>
    html`<li>
      <a
        href=${addressOfPage(notebook.path)}
        lang=${language ?? nothing}
        aria-current=${lesson === editionOf(page)?.lesson ? "page" : "false"}
        >${notebook.title}</a
      >
      ${language && language !== chosenLanguage() ? html`<small lang=${language}>${LANGUAGES[language]}</small>` : nothing}
    </li>`;
  const folders = [...new Set(course.map(folderOf))];
  const group = (folder: string): TemplateResult =>
    html`${folders.length > 1 && folder !== "" ? html`<p>${folder}</p>` : nothing}
      <ol>
        ${course.filter((edition) => folderOf(edition) === folder).map(item)}
      </ol>`;
  const isUnfolded = showsContents && page !== undefined && addressedPage() === undefined;
  const contents = html`<nav class="contents" aria-label=${msg("Contents")}>
    <details ?open=${isUnfolded}>
      <summary>${msg("Contents")}</summary>
      ${folders.map(group)}
    </details>
  </nav>`;
  return keyed(page, contents);
}

/** The way to the notebooks before and after the open one. */
export function renderNeighbours({ page }: Library): TemplateResult | typeof nothing {
  const notebooks = siteCourse().map(({ notebook }) => notebook);
  if (!page || notebooks.length < 2) return nothing;
  const link = (step: number, rel: string, label: string): unknown => {
    const notebook = notebooks[notebooks.indexOf(inChosenLanguage(page)) + step];
    return (
      notebook && html`<a rel=${rel} href=${addressOfPage(notebook.path)}><small>${label}</small> ${notebook.title}</a>`
    );
  };
  return html`<nav class="neighbours" aria-label=${msg("Previous and next notebook")}>
    ${link(-1, "prev", msg("Previous"))}${link(1, "next", msg("Next"))}
  </nav>`;
}

/** Opens a link to one of the site's notebooks in place, also one that a text cell makes to its file. */
export function followPageLink(library: Library, event: MouseEvent): void {
  const link = event.composedPath().find((target) => target instanceof HTMLAnchorElement);
  const href = link?.getAttribute("href");
  if (!link || link.download || href?.startsWith("#")) return;
  const { hash } = link;
  const linked =
    readSiteIndex().notebooks.find(
      ({ path }) => new URL(addressOfPage(path) + hash, location.href).href === link.href,
    ) ?? siteNotebookAt(link.href);
  if (!linked) return;
  // A lesson's link to its neighbour leads to the reader's translation. One to another language's folder means it.
  const isNeighbour = editionOf(linked)?.language === editionOf(library.page)?.language;
  const notebook = isNeighbour ? inChosenLanguage(linked) : linked;
  link.href = addressOfPage(notebook.path) + hash;
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  library.turnTo(notebook, hash);
  link.closest("details")?.removeAttribute("open");
  scrollTo(0, 0);
}

export const contentsStyles = css`
  .contents,
  .neighbours {
    margin-inline-start: var(--gutter);
    overflow-wrap: anywhere;
  }

  :is(.contents, .neighbours) a {
    color: var(--accent);
    text-underline-offset: 2px;
  }

  .contents {
    margin-bottom: 12px;
    padding: 6px 14px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  .contents summary {
    font-weight: 600;
    cursor: pointer;
  }

  .contents :is(p, ol) {
    margin: 6px 0;
  }

  .contents small {
    color: var(--muted);
  }

  .contents li {
    padding: 2px 0;
  }

  .contents [aria-current="page"] {
    color: inherit;
    font-weight: 600;
    text-decoration: none;
  }

  .contents p,
  .neighbours small {
    display: block;
    color: var(--muted);
    font-size: 0.84em;
  }

  .neighbours {
    display: flex;
    gap: 12px;
    margin-top: 28px;
  }

  .neighbours a {
    flex: 0 1 50%;
    padding: 10px 14px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    text-decoration: none;
  }

  .neighbours [rel="next"] {
    margin-inline-start: auto;
    text-align: end;
  }

  @media print {
    .contents,
    .neighbours {
      display: none;
    }
  }
`;
