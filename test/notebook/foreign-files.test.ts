import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromIpynb, fromShareFragment, newCell, parseNotebook, toIpynb, toNbformat } from "../../src/notebook/index.ts";
import { toShareFragment, withProgress } from "../../src/notebook/index.ts";
import { copyOf, withType } from "../../src/ui/state/cell-edits.ts";

const CELLS = [
  '{"cell_type":"code","metadata":{"polyglot_notebook":{"kernelName":"sql"}},"source":["SELECT 1"],"outputs":[],"execution_count":null}',
  '{"cell_type":"code","source":"%%sql -o df\\r\\nSELECT 2","metadata":{"vscode":{"languageId":"sql"},"at":1711361472123456789},"outputs":[],"execution_count":null,"x":-0.0}',
  '{"cell_type":"code","execution_count":3,"metadata":{"tags":["raises-exception","a"],"__proto__":{"n":1.0}},"outputs":[{"output_type":"execute_result","execution_count":2,"metadata":{},"transient":{},"data":{"text/plain":["1.0\\n","\\"2.0\\\\"],"application/json":[1.0,1e-07,1E400,9007199254740993]}}],"source":["x"]}',
  '{"cell_type":"markdown","metadata":{"kindling":{}},"attachments":{},"source":["# A"," title"]}',
  '{"cell_type":"code","metadata":{"kindling":{"language":"sql"}},"outputs":[],"execution_count":null,"source":["SELECT 3"]}',
];
const fileOf = (cells = CELLS, metadata = '{"width":2.50}') =>
  `{"nbformat":4,"nbformat_minor":2,"metadata":${metadata},"cells":[${cells.join()}],"more":[]}`;
const FILE = fileOf();
const open = (text = FILE) => parseNotebook(text, "a.ipynb");
const edited = (notebook, index, change) => ({
  ...notebook,
  cells: notebook.cells.with(index, { ...notebook.cells[index], ...change }),
});

describe("someone else's notebook", () => {
  test.each([
    ["as it is", FILE],
    ["with another kernel", fileOf(CELLS, '{"kernelspec":{"name":".net-csharp","language":"C#"}}')],
    ["with escapes, tabs and CRLF", '{\r\n\t"cells": [],\r\n\t"metadata": {"title": "Caf\\u00e9"}\r\n}\r\n'],
    ["with repeated ids", fileOf(Array(2).fill('{"cell_type":"raw","id":"a","source":""}'))],
    ["with nothing but cells", '{"cells":[{"cell_type":"code","source":"1"}]}'],
  ])("is saved unchanged %s", (_, text) => {
    const notebook = open(text);
    expect(toIpynb(notebook)).toBe(text);
    expect(toIpynb({ ...notebook, cells: notebook.cells.map((cell) => ({ ...cell })) })).toBe(text);
  });

  test("runs as TypeScript without a kernelspec, and running does not stamp it", () => {
    const ran = edited(open(), 2, { outputs: [{ type: "stream", name: "stdout", text: "1\n" }], submission: 9 });
    expect(ran.cells[2].type).toBe("typescript");
    expect(toNbformat(ran)).toMatchObject({ nbformat_minor: 2, cells: { 2: { execution_count: 9 } } });
    expect(toNbformat(ran).metadata).toEqual({ width: 2.5 });
  });

  test.each([
    [0, "SELECT 5", '["SELECT 1"]', '["SELECT 5"]'],
    [1, "SELECT 5", '"%%sql -o df\\r\\nSELECT 2"', '"%%sql SELECT 5"'],
    [2, "y\nz", '["x"]', '["y\\n","z"]'],
  ])("changes only by an edit to cell %i", (index, source, before, after) => {
    expect(toIpynb(edited(open(), index, { source }))).toBe(FILE.replace(before, after));
  });

  test("keeps its layout when edited", () => {
    const text = `${JSON.stringify({ cells: [{ cell_type: "raw", source: "a" }] }, null, 2)}\n`.replaceAll(
      "\n",
      "\r\n",
    );
    expect(toIpynb(edited(open(text), 0, { source: "b" }))).toBe(text.replace('"a"', '"b"'));
  });

  test("gives new and pasted cells no id, which its version forbids", () => {
    const notebook = open();
    const added = '{"cell_type":"markdown","metadata":{},"source":["new"]}';
    const cells = [newCell("markdown", "new"), copyOf(notebook.cells[2])];
    expect(toIpynb({ ...notebook, cells })).toBe(fileOf([added, CELLS[2]]));
  });

  test("gains only the settings that the reader changed", () => {
    expect(toIpynb({ ...open(), rules: "portable" })).toBe(
      fileOf(CELLS, '{"width":2.50,"kindling":{"version":1,"rules":"portable"}}'),
    );
  });

  test("is as it was at the other end of a link, but for outputs", async () => {
    const text = fileOf([CELLS[0], CELLS[1]]);
    const { notebook } = await fromShareFragment(await toShareFragment({ notebook: open(text) }));
    expect(toIpynb(notebook).replace(/\n */g, "").replaceAll('": ', '":')).toBe(text);
  });

  test("keeps any edits, rules and progress through being stored, again and again", () => {
    const onCell = (change) => (index) => (notebook) => {
      const at = index % notebook.cells.length;
      return { ...notebook, cells: notebook.cells.toSpliced(at, 1, ...[change(notebook.cells[at])].flat()) };
    };
    const cellChange = fc.constantFrom(
      ...["typescript", "sql", "markdown"].map((type) => (cell) => withType(cell, type)),
      ...["", " a", "\nb\n"].map((source) => (cell) => ({ ...cell, source })),
      (cell) => ({ ...cell, raises: !cell.raises && cell.type !== "markdown" }),
      (cell) => ({ ...cell, outputs: [], submission: undefined }),
      (cell) => [copyOf(cell), newCell("typescript", "1"), cell],
    );
    const store = (notebook) =>
      fromIpynb(
        toIpynb(notebook),
        notebook.cells.map(({ id }) => id),
      );
    const change = fc.oneof(
      { weight: 3, arbitrary: fc.tuple(cellChange, fc.nat()).map(([each, index]) => onCell(each)(index)) },
      fc.constantFrom(
        store,
        (notebook) => ({ ...notebook, cells: notebook.cells.toReversed() }),
        (notebook) => ({ ...notebook, rules: notebook.rules === "dotnet" ? "portable" : "dotnet" }),
        (notebook) => withProgress(notebook, "a", { hints: notebook.cells.length }),
      ),
    );
    const meaning = ({ rules, progress, cells }) => [
      rules,
      progress,
      cells.map(({ id, type, source, raises, outputs, submission }) => [id, type, source, raises, outputs, submission]),
    ];
    const file = fc.constantFrom(
      FILE,
      FILE.replace('_minor":2', '_minor":5'),
      fileOf(CELLS, '{"language_info":{"name":"R"}}'),
    );
    fc.assert(
      fc.property(file, fc.array(change), (text, changes) => {
        const notebook = changes.reduce((each, apply) => apply(each), open(text));
        expect(meaning(store(notebook))).toEqual(meaning(notebook));
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});
