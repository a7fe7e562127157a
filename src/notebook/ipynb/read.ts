import { withWholeExercises } from "../exercise.ts";
import { asJson, checkVersion, compact, isJson, NotebookError, readRules } from "../format.ts";
import { ownText, runnableType, unixLines, withOwn, type Json } from "../format.ts";
import { newCellId, type Cell, type Notebook } from "../notebook.ts";
import type { Output } from "../output.ts";
import { codeLanguage, KERNEL_METADATA, RAISES_TAG, SQL_MAGIC, tagsOf, UNKNOWN_OUTPUT_MIME } from "./conventions.ts";
import { readExercises } from "./exercises.ts";
import { withDiagnosis } from "./diagnoses.ts";
import { newFileText } from "./nbformat.ts";
import { OriginalFile } from "./original.ts";

/** `ids` are for the cells in order, to keep those that a file of nbformat 4.4 or older has no place for. */
export function fromIpynb(text: string, ids: readonly string[] = []): Notebook {
  const notebook = readNotebook(text, ids);
  const isOwnSpelling = text === newFileText(notebook);
  return withWholeExercises(isOwnSpelling ? notebook : { ...notebook, original: new OriginalFile(text, notebook) });
}

function readNotebook(text: string, ids: readonly string[]): Notebook {
  const file = parseJson(text);
  if (!isJson(file) || !("cells" in file || "nbformat" in file)) {
    throw new NotebookError('it is JSON, but not a notebook: it has no "cells".');
  }
  if (file.nbformat !== undefined && file.nbformat !== 4) {
    throw new NotebookError(`it is in nbformat ${JSON.stringify(file.nbformat)}, and Kindling reads nbformat 4.`);
  }
  if (!Array.isArray(file.cells)) throw damaged('"cells" is not a list');
  const metadata = asJson(file.metadata);
  const { version, rules } = asJson(metadata.kindling);
  checkVersion(version);

  const { title } = metadata;
  const isOurs = asJson(metadata.kernelspec).name === KERNEL_METADATA.kernelspec.name;
  const others = Object.entries(metadata).filter(([key]) =>
    key === "title" ? typeof title !== "string" : !(isOurs && Object.hasOwn(KERNEL_METADATA, key)),
  );
  const read = { version: undefined, rules: undefined, exercises: undefined, progress: undefined };
  const cells = file.cells.map((cell, i) => readCell(cell, metadata, `cell ${i + 1}`));
  return {
    ...(typeof title === "string" && { title }),
    rules: readRules(rules),
    cells: withUniqueIds(cells.map((cell, i) => ({ ...cell, id: ids[i] ?? cell.id }))),
    metadata: withOwn(Object.fromEntries(others), read),
    ...readExercises(asJson(metadata.kindling)),
  };
}

function parseJson(text: string): unknown {
  if (text.trim() === "") throw new NotebookError("it is empty.");
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!/^\s*\{/.test(text)) throw new NotebookError("it is not a notebook: an .ipynb file holds a JSON object.");
    throw damaged(`it is not valid JSON (${(error as SyntaxError).message.replace(/\s+/g, " ")})`);
  }
}

function damaged(cause: string): NotebookError {
  return new NotebookError(`the notebook is damaged: ${cause}.`);
}

function withUniqueIds(cells: readonly Cell[]): Cell[] {
  const seen = new Set<string>();
  return cells.map((cell) => {
    const id = /^[\w-]{1,64}$/.test(cell.id) && !seen.has(cell.id) ? cell.id : newCellId();
    seen.add(id);
    return { ...cell, id };
  });
}

export function readCell(json: unknown, notebook: Json, place: string): Cell {
  const { id, cell_type: kind, source, metadata, ...rest } = asJson(json);
  if (typeof kind !== "string") throw damaged(`${place} has no "cell_type"`);
  const isKnown = kind === "code" || kind === "markdown" || kind === "raw";
  const exercise = ownText(asJson(metadata), "exercise");
  const cell: Cell = {
    id: typeof id === "string" ? id : "",
    type: kind === "markdown" ? "markdown" : "foreign",
    source: unixLines(readText(isKnown ? source : (source ?? ""), `the source of ${place}`)),
    raises: false,
    outputs: [],
    metadata: withOwn(asJson(metadata), { exercise: undefined }),
    ...(exercise !== undefined && { exercise }),
  };
  if (kind === "code") return readCode(cell, rest, notebook, place);
  return { ...cell, ...compact({ extra: isKnown ? rest : { cell_type: kind, ...rest } }) };
}

function readCode(cell: Cell, json: Json, notebook: Json, place: string): Cell {
  const outputs = json.outputs ?? [];
  if (!Array.isArray(outputs)) throw damaged(`the outputs of ${place} are not a list`);
  const language = SQL_MAGIC.test(cell.source) ? "sql" : codeLanguage(cell.metadata, notebook);
  const type = runnableType(language) ?? "foreign";
  const raises = tagsOf(cell.metadata).includes(RAISES_TAG);
  return {
    ...cell,
    type,
    source: cell.source.replace(SQL_MAGIC, ""),
    raises,
    outputs: outputs.map((output) => withDiagnosis(readOutput(asJson(output), `an output of ${place}`), cell.metadata)),
    metadata: withOwn(raises ? withoutRaisesTag(cell.metadata) : cell.metadata, {
      language: undefined,
      diagnoses: undefined,
    }),
    ...(type === "foreign" && { language }),
    ...(typeof json.execution_count === "number" && { submission: json.execution_count }),
  };
}

function withoutRaisesTag({ tags, ...others }: Json): Json {
  return { ...others, ...compact({ tags: tagsOf({ tags }).filter((tag) => tag !== RAISES_TAG) }) };
}

function readOutput(json: Json, place: string): Output {
  switch (json.output_type) {
    case "stream":
      return { type: "stream", name: json.name === "stderr" ? "stderr" : "stdout", text: readText(json.text, place) };
    case "execute_result":
    case "display_data": {
      const data = Object.entries(asJson(json.data)).map(([mime, value]): [string, unknown] => [
        mime,
        /[/+]json$/.test(mime) || !isLines(value) ? value : value.join(""),
      ]);
      const type = json.output_type === "execute_result" ? "result" : "display";
      return { type, data: Object.fromEntries(data), ...compact({ metadata: asJson(json.metadata) }) };
    }
    case "error":
      return {
        type: "error",
        ename: readText(json.ename ?? "Error", place),
        evalue: readText(json.evalue ?? "", place),
        traceback: isLines(json.traceback) ? json.traceback : [],
      };
    default:
      if (typeof json.output_type !== "string") throw damaged(`${place} has no "output_type"`);
      return { type: "display", data: { "text/plain": `[${json.output_type} output]`, [UNKNOWN_OUTPUT_MIME]: json } };
  }
}

function isLines(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((line) => typeof line === "string");
}

export function readText(value: unknown, place: string): string {
  if (typeof value === "string") return value;
  if (isLines(value)) return value.join("");
  throw damaged(`${place} is not text`);
}
