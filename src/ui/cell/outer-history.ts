import type { Navigation } from "../commands/index.ts";
import type { OuterHistory } from "../editor/index.ts";
import { indexOfCell, type Session } from "../state/index.ts";

/** The notebook's history, as far as one cell's editor may undo it. */
export function outerHistory(session: Session, navigation: Pick<Navigation, "reveal">, id: string): OuterHistory {
  return {
    isReverted: () => session.store.isReverted,
    travel(direction) {
      if (!session.store.replacesTextOf(id, direction)) return;
      const before = session.notebook.cells;
      session[direction]();
      if (indexOfCell(session.notebook, id) >= 0) return;
      // The editor has gone with its cell, and the focus must not go with it.
      const { cells } = session.notebook;
      const heir = cells.find((cell, index) => cell !== before[index]) ?? cells.at(-1);
      if (heir) navigation.reveal(heir.id, "end");
    },
  };
}
