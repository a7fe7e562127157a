import type { CellView } from "../cell/index.ts";
import type { Navigation } from "../commands/index.ts";
import { indexOfCell, type Selection, type Session } from "../state/index.ts";

export interface CellList {
  views(): CellView[];
  /** Resolves when the page shows the session's latest change. */
  shown(): Promise<unknown>;
  setSelection(selection: Selection): void;
}

export function createNavigation(session: Session, list: CellList): Navigation {
  const indexOf = (id: string): number => indexOfCell(session.notebook, id);
  let latest: unknown;
  const go = async (index: number, anchor: number, focus: (view: CellView) => Promise<void>): Promise<void> => {
    const [head, first] = [session.notebook.cells[index], session.notebook.cells[anchor]];
    if (!head || !first) return;
    list.setSelection({ headId: head.id, anchorId: first.id });
    latest = focus;
    await list.shown();
    const view = list.views()[index];
    if (view && latest === focus) await focus(view);
  };
  const navigation: Navigation = {
    select: (index, anchor = index) => void go(index, anchor, (view) => view.select()),
    edit: (index, caret) => void go(index, index, (view) => view.edit(caret)),
    add: (type, afterId) => navigation.edit(indexOf(session.add(type, afterId))),
    step: (id, by) => navigation.select(indexOf(id) + by),
    reveal: (id, caret) => navigation.edit(indexOf(id), caret),
    showHeading: (id, heading) => void go(indexOf(id), indexOf(id), (view) => view.showHeading(heading)),
    showText({ start, end }) {
      for (const view of list.views().slice(start, end)) view.showText();
    },
    cursorIn: (index) => list.views()[index]?.cursor,
  };
  return navigation;
}
