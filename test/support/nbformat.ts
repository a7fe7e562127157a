import { expect } from "vitest";

const isText = (value) => [value].flat().every((line) => typeof line === "string");
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const isBundle = (data) => Object.entries(data).every(([mime, value]) => /[/+]json$/.test(mime) || isText(value));
const string = expect.any(String);
const text = expect.toSatisfy(isText);
const object = expect.toSatisfy(isObject);
const count = expect.toSatisfy((value) => value === null || (Number.isInteger(value) && value >= 0));
const bundle = expect.toSatisfy((data) => isObject(data) && isBundle(data));

const OUTPUTS = {
  stream: { name: string, text },
  display_data: { data: bundle, metadata: object },
  execute_result: { data: bundle, metadata: object, execution_count: count },
  error: {
    ename: string,
    evalue: string,
    traceback: expect.toSatisfy((lines) => Array.isArray(lines) && isText(lines)),
  },
};

/** Holds a notebook to nbformat 4.5: the keys that each part must have, their types, and no others. */
export function expectNbformat(notebook) {
  expect(notebook).toEqual({ nbformat: 4, nbformat_minor: 5, metadata: object, cells: expect.any(Array) });
  const { kernelspec, language_info: language, title = "" } = notebook.metadata;
  if (kernelspec) expect(kernelspec).toMatchObject({ name: string, display_name: string });
  if (language) expect(language).toMatchObject({ name: string });
  expect(title).toEqual(string);
  expect(new Set(notebook.cells.map(({ id }) => id)).size).toBe(notebook.cells.length);
  for (const cell of notebook.cells) {
    const own = cell.cell_type === "code" ? { execution_count: count, outputs: expect.any(Array) } : {};
    expect(cell).toEqual({
      cell_type: expect.stringMatching(/^(code|markdown|raw)$/),
      id: expect.stringMatching(/^[\w-]{1,64}$/),
      metadata: object,
      source: text,
      ...own,
      ...(cell.cell_type !== "code" && cell.attachments && { attachments: object }),
    });
    const { tags = [] } = cell.metadata;
    expect(tags).toEqual([...new Set(tags)].filter((tag) => /^[^,]+$/.test(tag)));
    for (const output of cell.outputs ?? []) {
      expect(output).toEqual({ output_type: expect.toBeOneOf(Object.keys(OUTPUTS)), ...OUTPUTS[output.output_type] });
    }
  }
}
