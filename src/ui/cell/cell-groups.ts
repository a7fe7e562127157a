import { adoptStyles, css } from "lit";
import { currentPress, rememberPlace } from "../keep-in-place.ts";
import { CellView } from "./cell-view.ts";

const GROUP_SIZE = 12;
const LONG_NOTEBOOK = 100;

const styles = css`
  :host,
  slot {
    display: block;
    contain-intrinsic-height: auto 1200px;
  }

  /* Only in a long notebook, and only far away, since it also clips what sticks out of a cell. */
  @media screen {
    :host([long]) .far {
      content-visibility: auto;
    }
  }
`;

/**
 * Lays its children out in groups, and tells cells when their group is within a screen of the viewport. At each
 * keystroke the browser visits the cell's siblings and all that is observed, so both are kept few. Slots do the
 * grouping, so that a cell that moves to another group keeps its editor.
 */
class CellGroups extends HTMLElement {
  readonly #root = this.attachShadow({ mode: "open" });
  readonly #children = new MutationObserver(() => this.#arrange());
  readonly #nearness = new IntersectionObserver((entries) => void this.#wake(entries), { rootMargin: "100% 0px" });

  connectedCallback(): void {
    adoptStyles(this.#root, [styles]);
    this.#children.observe(this, { childList: true });
    this.#arrange();
  }

  disconnectedCallback(): void {
    this.#children.disconnect();
    this.#nearness.disconnect();
  }

  #arrange(): void {
    const children = [...this.children];
    const groups = [...this.#root.querySelectorAll("slot")];
    const needed = Math.ceil(children.length / GROUP_SIZE);
    for (const spare of groups.splice(needed)) spare.remove();
    while (groups.length < needed) groups.push(this.#root.appendChild(newGroup(groups.length)));
    this.toggleAttribute("long", children.length > LONG_NOTEBOOK);
    children.forEach((child, index) => {
      const name = String(Math.floor(index / GROUP_SIZE));
      if (child.slot !== name) child.slot = name;
    });
    this.#watchGroups();
  }

  /** An observer reports once on what it begins to watch, so every cell hears afresh whether it is near. */
  #watchGroups(): void {
    this.#nearness.disconnect();
    if (this.isConnected) for (const group of this.#root.querySelectorAll("slot")) this.#nearness.observe(group);
  }

  /** Cells change height as they wake. That waits while a control is held down, and leaves the reader's cell in place. */
  async #wake(entries: readonly IntersectionObserverEntry[]): Promise<void> {
    const press = currentPress();
    if (press) return press.then(() => this.#watchGroups());
    const onScreen = [...this.#root.querySelectorAll("slot")].filter(isOnScreen).flatMap(cellsIn).filter(isOnScreen);
    const anchor = onScreen.find((cell) => cell.matches(":focus-within")) ?? onScreen[0];
    const restore = anchor && rememberPlace(anchor);
    const told = entries.flatMap(tellCells);
    const drawn = Promise.all(told.map((cell) => cell.updateComplete)).then(() => true);
    // A cell may wait for a download, and by the next frame the reader may have scrolled on.
    if (await Promise.race([drawn, nextFrame().then(() => false)])) restore?.();
  }
}

function newGroup(index: number): HTMLSlotElement {
  return Object.assign(document.createElement("slot"), { name: String(index) });
}

/** Gives the cells to which it was news. */
function tellCells({ target, isIntersecting }: IntersectionObserverEntry): CellView[] {
  if (!(target instanceof HTMLSlotElement)) return [];
  target.classList.toggle("far", !isIntersecting);
  const cells = cellsIn(target).filter((cell) => cell.isNear !== isIntersecting);
  for (const cell of cells) cell.isNear = isIntersecting;
  return cells;
}

function nextFrame(): Promise<number> {
  return new Promise(requestAnimationFrame);
}

function cellsIn(group: HTMLSlotElement): CellView[] {
  return group.assignedElements().filter((child) => child instanceof CellView);
}

function isOnScreen(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

customElements.define("kindling-cell-groups", CellGroups);
