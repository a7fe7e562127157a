import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { insertCell, moveCell, removeCell, updateCell } from "../../src/ui/state/edits.ts";
import { NotebookStore } from "../../src/ui/state/notebook-store.ts";

const cell = (id) => ({ id, type: "typescript", source: id, raises: false, outputs: [], metadata: {} });
const open = (...ids) => new NotebookStore({ rules: "dotnet", cells: ids.map(cell), metadata: {} });
const sources = (store) => store.notebook.cells.map(({ source }) => source);
const type = (store, id, source) => store.update((notebook) => updateCell(notebook, id, (old) => ({ ...old, source })));

describe("undo", () => {
  it("brings a deleted cell back, and keeps what was typed elsewhere since", () => {
    const store = open("a", "b", "c");
    store.change((notebook) => removeCell(notebook, "b"));
    type(store, "c", "typed");
    store.undo();
    expect(sources(store)).toEqual(["a", "b", "typed"]);
  });

  it("keeps for redo what was typed in a cell that it takes away", () => {
    const store = open("a");
    store.change((notebook) => insertCell(notebook, 1, cell("b")));
    type(store, "b", "typed");
    store.undo();
    expect(sources(store)).toEqual(["a"]);
    store.redo();
    expect(sources(store)).toEqual(["a", "typed"]);
  });

  it("has no step for a move that goes nowhere", () => {
    const store = open("a", "b");
    store.change((notebook) => moveCell(notebook, "a", -1));
    store.change((notebook) => moveCell(notebook, "b", 1));
    expect(store.canUndo).toBe(false);
  });

  it("and redo are inverses over any changes", () => {
    const step = fc.tuple(fc.constantFrom("insert", "remove", "up", "down", "rules"), fc.nat(5));
    const law = fc.property(fc.array(step), (steps) => {
      const store = open("a", "b", "c");
      const first = store.notebook;
      steps.forEach(([kind, index], serial) => {
        const id = store.notebook.cells[index]?.id;
        store.change((notebook) => {
          if (kind === "insert") return insertCell(notebook, index, cell(`new ${serial}`));
          if (kind === "rules") return { ...notebook, rules: index % 2 ? "portable" : "dotnet" };
          return kind === "remove" ? removeCell(notebook, id) : moveCell(notebook, id, kind === "up" ? -1 : 1);
        });
      });
      const last = store.notebook;
      while (store.canUndo) store.undo();
      expect(store.notebook).toEqual(first);
      while (store.canRedo) store.redo();
      expect(store.notebook).toEqual(last);
    });
    fc.assert(law, { seed: 1 });
  });
});
