import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mergeCells, moveSpan, replaceSpan, splitCell, withType } from "../../src/ui/state/cell-edits.ts";
import { indexOfCell, insertCell, updateCell } from "../../src/ui/state/edits.ts";
import { NotebookStore } from "../../src/ui/state/notebook-store.ts";

const cell = (id) => ({ id, type: "typescript", source: id, raises: false, outputs: [], metadata: {} });
const open = (...ids) => new NotebookStore({ rules: "dotnet", cells: ids.map(cell), metadata: {} });
const sources = (store) => store.notebook.cells.map(({ source }) => source);
const type = (store, id, source) => store.type(id, source);
const spanOf = (notebook, id, size = 1) => ({
  start: indexOfCell(notebook, id),
  end: indexOfCell(notebook, id) + size,
});
const removeCell = (notebook, id) => (id ? replaceSpan(notebook, spanOf(notebook, id), []) : notebook);
const moveCell = (notebook, id, by) => (id ? moveSpan(notebook, spanOf(notebook, id), by) : notebook);
const split = (store, index, offset) =>
  store.change((notebook) =>
    replaceSpan(notebook, { start: index, end: index + 1 }, splitCell(notebook.cells[index], offset)),
  );
const merge = (store, start) =>
  store.change((notebook) => {
    const [first, ...others] = notebook.cells.slice(start, start + 2);
    return replaceSpan(notebook, { start, end: start + 2 }, [mergeCells(first, others)]);
  });

describe("a cell's editor may undo a step", () => {
  const undoers = (store) => store.notebook.cells.map(({ id }) => store.replacesTextOf(id, "undo"));

  it("that replaced its own text, and no other", () => {
    const store = open("a", "b", "c");
    merge(store, 0);
    expect(undoers(store)).toEqual([true, false]);
    split(store, 0, 1);
    expect(undoers(store)).toEqual([true, true, false]);
    store.change((notebook) => insertCell(notebook, 0, cell("new")));
    expect(undoers(store)).toEqual([false, false, false, false]);
  });

  it("unless that would take away what was typed in another cell since", () => {
    const store = open("a", "b");
    store.change((notebook) => ({ ...notebook, cells: notebook.cells.map((old) => ({ ...old, source: "reset" })) }));
    expect(undoers(store)).toEqual([true, true]);
    type(store, "b", "typed");
    expect(undoers(store)).toEqual([false, false]);
  });
});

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

  it("can still reach that text after another change has ended redo", () => {
    const store = open("a");
    store.change((notebook) => insertCell(notebook, 1, cell("b")));
    type(store, "b", "typed");
    store.undo();
    store.change((notebook) => insertCell(notebook, 0, cell("c")));
    store.undo();
    store.undo();
    expect(sources(store)).toEqual(["a", "typed"]);
  });

  it("of a change of type keeps what was typed in the cell since", () => {
    const store = open("a");
    store.change((notebook) => updateCell(notebook, "a", (old) => withType(old, "sql")));
    type(store, "a", "typed");
    store.undo();
    expect(store.notebook.cells).toMatchObject([{ type: "typescript", source: "typed" }]);
  });

  it("of a split joins the halves as they now read, and redo parts them", () => {
    const store = open("one\ntwo");
    split(store, 0, 4);
    type(store, store.notebook.cells[1].id, "two!");
    store.undo();
    expect(sources(store)).toEqual(["one\ntwo!"]);
    type(store, "one\ntwo", "?one\ntwo!");
    store.redo();
    expect(sources(store)).toEqual(["?one", "two!"]);
  });

  it.each([
    ["a!\n\nb", ["a!", "b"]],
    ["a\n\n!b", ["a", "!b"]],
    ["a\n\nb!", ["a", "b!"]],
    ["!a\n\nb!", ["!a", "b!"]],
  ])("of a merge parts %j where it was joined", (typed, parts) => {
    const store = open("a", "b");
    merge(store, 0);
    type(store, "a", typed);
    store.undo();
    expect(sources(store)).toEqual(parts);
  });

  it("and redo can always reach whatever was typed", () => {
    const kinds = fc.constantFrom("type", "type", "insert", "split", "merge", "remove", "undo", "undo", "redo");
    const law = fc.property(fc.array(fc.tuple(kinds, fc.nat(9), fc.nat(9)), { size: "medium" }), (steps) => {
      const store = open("a", "b");
      const typed = [];
      steps.forEach(([kind, place, offset], serial) => {
        const index = place % store.notebook.cells.length;
        const { id, source } = store.notebook.cells[index];
        const mark = String.fromCharCode(0x4e00 + serial);
        if (kind === "type") type(store, id, source.slice(0, offset) + mark + source.slice(offset));
        if (kind === "type") typed.push(mark);
        if (kind === "insert") store.change((notebook) => insertCell(notebook, index, cell(`${serial}`)));
        if (kind === "split") split(store, index, offset);
        if (kind === "merge") merge(store, index);
        if (kind === "remove") store.change((notebook) => removeCell(notebook, id));
        if (kind === "undo" || kind === "redo") store[kind]();
      });
      let seen = sources(store).join();
      for (; store.canRedo; seen += sources(store).join()) store.redo();
      for (; store.canUndo; seen += sources(store).join()) store.undo();
      expect(typed.filter((mark) => !seen.includes(mark))).toEqual([]);
    });
    fc.assert(law, { seed: 1, numRuns: 500 });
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
