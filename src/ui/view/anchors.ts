import type { CellView } from "../cell/index.ts";
import { ANCHOR_PREFIX } from "../outputs/index.ts";

/** A place in a notebook's text that a link can name. */
export interface Anchor {
  readonly cell: CellView;
  readonly element: HTMLElement;
}

const HEADINGS = "h1, h2, h3, h4, h5, h6";
const READER_ACTS = ["wheel", "touchstart", "pointerdown", "keydown", "popstate"];
const FRAMES_AT_REST = 20;

/**
 * The element with this `id` or `name`, or else the heading that GitHub would name so. Other tools differ from GitHub in
 * case and punctuation, so a heading with the same letters and digits is the last resort.
 */
export async function findAnchor(cells: readonly CellView[], name: string): Promise<Anchor | undefined> {
  await Promise.all(cells.map((cell) => cell.showProse()));
  const select = (selector: string): Anchor[] =>
    cells.flatMap((cell) =>
      [...cell.renderRoot.querySelectorAll<HTMLElement>(`.prose :is(${selector})`)].map((element) => ({
        cell,
        element,
      })),
    );
  const id = CSS.escape(name.startsWith(ANCHOR_PREFIX) ? name : ANCHOR_PREFIX + name);
  const headings = select(HEADINGS);
  const slugs = slugsOf(headings.map(({ element }) => element.textContent));
  return (
    select(`#${id}, a[name=${id}]`)[0] ??
    headings[slugs.indexOf(name.toLowerCase())] ??
    headings[slugs.map(lettersOf).indexOf(lettersOf(name) || name)]
  );
}

/** Cells that come near wake and change their height, so it scrolls again until they rest or the reader acts. */
export async function scrollToAnchor({ element }: Anchor): Promise<void> {
  const end = new AbortController();
  const { signal } = end;
  for (const type of READER_ACTS) addEventListener(type, () => end.abort(), { capture: true, passive: true, signal });
  const measure = (): string =>
    `${Math.round(element.getBoundingClientRect().top + scrollY)} of ${document.documentElement.scrollHeight}`;
  let last: string | undefined;
  for (let still = 0; still < FRAMES_AT_REST && element.isConnected && !signal.aborted; still++) {
    if (measure() !== last) {
      scrollClear(element);
      [last, still] = [measure(), 0];
    }
    await new Promise(requestAnimationFrame);
  }
  end.abort();
}

/** The page around an embed may have a sticky header, and give a scroll margin to its own headings only. */
function scrollClear(element: HTMLElement): void {
  element.style.removeProperty("scroll-margin-top");
  element.scrollIntoView({ behavior: "instant" });
  const { left, top } = element.getBoundingClientRect();
  const stack = document.elementsFromPoint(left + 1, top + 1);
  const covers = stack.slice(0, Math.max(0, stack.indexOf(hostInPage(element))));
  const bottoms = covers.map((cover) => cover.getBoundingClientRect().bottom).filter((y) => y < innerHeight / 2);
  if (bottoms.length === 0) return;
  element.style.scrollMarginTop = `calc(${Math.max(...bottoms)}px + 1em)`;
  element.scrollIntoView({ behavior: "instant" });
}

function hostInPage(element: Element): Element {
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? hostInPage(root.host) : element;
}

/** A repeated heading is numbered: `notes`, `notes-1`. */
function slugsOf(headings: readonly string[]): string[] {
  const slugs = new Set<string>();
  for (const heading of headings) {
    const words = heading.trim().toLowerCase();
    const plain = words.replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "").replaceAll(" ", "-");
    let slug = plain;
    for (let count = 1; slugs.has(slug); count++) slug = `${plain}-${count}`;
    slugs.add(slug);
  }
  return [...slugs];
}

function lettersOf(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}
