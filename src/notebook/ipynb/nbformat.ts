import { compact, FORMAT_VERSION, isJson, runnableType, withOwn, type Json } from "../format.ts";
import type { Cell, Notebook } from "../notebook.ts";
import type { Output } from "../output.ts";
import { codeLanguage, KERNEL_METADATA, RAISES_TAG, tagsOf, UNKNOWN_OUTPUT_MIME } from "./conventions.ts";
import { writeExercises } from "./exercises.ts";
import { writeDiagnoses } from "./diagnoses.ts";

/** The text of a file that Kindling starts, indented as Jupyter does it. */
export function newFileText(notebook: Notebook): string {
  return `${JSON.stringify(newFile(notebook), null, 1)}\n`;
}

/** The notebook as an nbformat 4.5 object, in Kindling's own spelling. */
export function newFile(notebook: Notebook): Json {
  const metadata = writeMetadata(notebook);
  return { cells: notebook.cells.map((cell) => writeCell(cell, metadata)), metadata, nbformat: 4, nbformat_minor: 5 };
}

export function writeMetadata(notebook: Notebook): Json {
  const { title, rules, metadata: others } = notebook;
  const kernel = "kernelspec" in others || "language_info" in others ? {} : KERNEL_METADATA;
  const own = { version: FORMAT_VERSION, rules, ...writeExercises(notebook) };
  return withOwn({ ...kernel, ...others, ...compact({ title }) }, own);
}

export function writeCell(cell: Cell, notebook: Json): Json {
  const { id, type, source, extra, exercise } = cell;
  const metadata = withOwn(cell.metadata, { exercise });
  const language = type === "foreign" ? cell.language : type;
  if (type === "markdown") return { ...extra, cell_type: "markdown", id, metadata, source: lines(source) };
  if (language === undefined) return { cell_type: "raw", ...extra, id, metadata, source: lines(source) };

  const implied = codeLanguage(metadata, notebook);
  const isImplied = type === "sql" || (runnableType(implied) ?? implied) === language;
  const tags = cell.raises ? { tags: [...new Set([...tagsOf(metadata), RAISES_TAG])] } : {};
  const submission = cell.submission ?? null;
  return {
    cell_type: "code",
    id,
    execution_count: submission,
    metadata: withOwn(
      { ...metadata, ...tags },
      { language: isImplied ? undefined : language, diagnoses: writeDiagnoses(cell.outputs) },
    ),
    source: lines(type === "sql" ? `%%sql\n${source}` : source),
    outputs: cell.outputs.map((output) => writeOutput(output, submission)),
  };
}

function writeOutput(output: Output, submission: number | null): Json {
  if (output.type === "stream") return { output_type: "stream", name: output.name, text: lines(output.text) };
  if (output.type === "error") {
    return { output_type: "error", ename: output.ename, evalue: output.evalue, traceback: output.traceback };
  }
  const { data, metadata = {} } = output;
  const unknown = data[UNKNOWN_OUTPUT_MIME];
  // A cell can display this type too, and must not make the file unreadable with it.
  if (isJson(unknown) && isUnknownType(unknown.output_type)) return unknown;
  return output.type === "result"
    ? { output_type: "execute_result", execution_count: submission, data, metadata }
    : { output_type: "display_data", data, metadata };
}

function isUnknownType(type: unknown): boolean {
  return typeof type === "string" && !["stream", "error", "execute_result", "display_data"].includes(type);
}

export function lines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
