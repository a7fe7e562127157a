import type { CellView } from "../cell/index.ts";
import type { Block } from "../embed/index.ts";
import { FenceView, type FenceNavigation } from "./fence-view.ts";
import { mount } from "./mount.ts";
import { type FenceSettings, PageCells } from "./page-cells.ts";

interface Shown {
  readonly block: Block;
  readonly view: FenceView;
  readonly unmount: () => void;
}

/** Gives a function that brings the cells in line with the page's blocks. When all have gone, so does the kernel. */
export function fenceShower(settings: FenceSettings): (blocks: readonly Block[]) => void {
  let page: PageCells | undefined;
  let shown: readonly Shown[] = [];

  const viewOf = (id: string): CellView | undefined =>
    shown.flatMap(({ view }) => view.cellViews()).find(({ cell }) => cell?.id === id);
  const navigation: FenceNavigation = {
    reveal: (id, caret) => void viewOf(id)?.edit(caret),
    step: (id) => void viewOf(id)?.select(),
  };

  return (blocks) => {
    const kept = blocks.map((block) => shown.find((each) => isSame(each.block, block)));
    if (kept.length === shown.length && kept.every((each, index) => each === shown[index])) return;
    for (const each of shown) if (!kept.includes(each)) each.unmount();
    if (kept.every((each) => each === undefined)) {
      page?.session.shutDown();
      page = undefined;
    }
    const cells = (page ??= new PageCells(settings));
    shown = blocks.map((block, index) => {
      const known = kept[index];
      if (known) return known;
      const view = new FenceView(cells, block, navigation);
      return { block, view, unmount: mount(view, block.frame) };
    });
    cells.setBlocks(shown.map(({ block }) => block));
  };
}

function isSame(a: Block, b: Block): boolean {
  return a.frame === b.frame && a.source === b.source && a.type === b.type;
}
