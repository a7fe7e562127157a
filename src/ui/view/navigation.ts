import type { CellView, Navigation } from "../cell/index.ts";
import { indexOfCell, isCode, type Session } from "../state/index.ts";

/** `cellAt` waits until the page shows the session's latest change. */
export function createNavigation(
  session: Session,
  cellAt: (index: number) => Promise<CellView | undefined>,
): Navigation {
  const indexOf = (id: string): number => indexOfCell(session.notebook, id);
  const select = (index: number): void => void cellAt(index).then((cell) => cell?.select());
  const edit = (index: number): void => void cellAt(index).then((cell) => cell?.edit());
  return {
    add: (type, afterId) => edit(indexOf(session.add(type, afterId))),
    remove(id) {
      const index = indexOf(id);
      session.remove(id);
      select(Math.min(index, session.notebook.cells.length - 1));
    },
    move(id, by) {
      session.move(id, by);
      select(indexOf(id));
    },
    advance(id) {
      const index = indexOf(id) + 1;
      const next = session.notebook.cells[index];
      if (!next) session.add("typescript", id);
      if (!next || isCode(next)) edit(index);
      else select(index);
    },
    step: (id, by) => select(indexOf(id) + by),
    reveal: (id, position) => void cellAt(indexOf(id)).then((cell) => cell?.edit(position)),
  };
}
