import { CellView } from "./cell-view.ts";

const GROUP_SIZE = 12;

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
    this.style.display = "block";
    this.#children.observe(this, { childList: true });
    this.#arrange();
  }

  disconnectedCallback(): void {
    this.#children.disconnect();
    this.#nearness.disconnect();
  }

  #arrange(): void {
    const children = [...this.children];
    const groups = this.#root.children;
    while (groups.length * GROUP_SIZE < children.length) this.#root.append(newGroup(groups.length));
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
  const group = document.createElement("slot");
  group.name = String(index);
  group.style.display = "block";
  return group;
}

function tellCells({ target, isIntersecting }: IntersectionObserverEntry): void {
  if (!(target instanceof HTMLSlotElement)) return;
  for (const cell of target.assignedElements()) if (cell instanceof CellView) cell.isNear = isIntersecting;
}

customElements.define("kindling-cell-groups", CellGroups);
