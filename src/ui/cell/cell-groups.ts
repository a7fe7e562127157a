import { adoptStyles, css } from "lit";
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
  readonly #nearness = new IntersectionObserver((entries) => entries.forEach(tellCells), { rootMargin: "100% 0px" });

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
    // An observer reports once on what it begins to watch, so a group's new cells hear too.
    this.#nearness.disconnect();
    for (const group of groups) this.#nearness.observe(group);
  }
}

function newGroup(index: number): HTMLSlotElement {
  return Object.assign(document.createElement("slot"), { name: String(index) });
}

function tellCells({ target, isIntersecting }: IntersectionObserverEntry): void {
  if (!(target instanceof HTMLSlotElement)) return;
  target.classList.toggle("far", !isIntersecting);
  for (const cell of target.assignedElements()) if (cell instanceof CellView) cell.isNear = isIntersecting;
}

customElements.define("kindling-cell-groups", CellGroups);
