import type { CellDraft, Exercise } from "../exercise-model.ts";
import { cellsOf, readsAs } from "../exercise.ts";
import { compact, NotebookError, ownText, withOwn } from "../format.ts";
import type { Cell, Notebook } from "../notebook.ts";
import { splitBlocks } from "./blocks.ts";
import { writeFrontMatter } from "./front-matter.ts";
import { readBody, readInfo, USUAL_FENCES } from "./read.ts";

/** The text of a Markdown notebook. It drops outputs, cell ids and progress. */
export function toMarkdown(notebook: Notebook): string {
  const { cells, exercises = [] } = notebook;
  const isStarter = (cell: Cell, name: string): boolean =>
    cell.exercise === name && (cell.type === "typescript" || cell.type === "sql");
  const ends = new Map(exercises.map((each) => [cells.findLast((cell) => isStarter(cell, each.name)), each]));
  const blocks = cells.flatMap((cell, i) => {
    const exercise = ends.get(cell);
    return [marker(cell, cells[i - 1]) + body(cell), ...(exercise ? hiddenParts(exercise, notebook) : [])];
  });
  return `${[writeFrontMatter(notebook), ...blocks].join("\n\n")}\n`;
}

function marker({ type, language, metadata, extra }: Cell, previous: Cell | undefined): string {
  const details = compact({
    ...(type === "foreign" && { type, language }),
    metadata: withOwn(metadata, { fence: undefined }),
    extra,
  });
  // Escaping ">" keeps the JSON from ending the comment.
  if (Object.keys(details).length > 0) return `<!-- cell ${JSON.stringify(details).replaceAll(">", "\\u003e")} -->\n\n`;
  return type === "markdown" && previous?.type === "markdown" ? "<!-- cell -->\n\n" : "";
}

function body(cell: Cell): string {
  const { type, source, raises } = cell;
  if (type === "markdown") return readsBack(source) ? source : enclosed(source);
  const info = type === "foreign" ? (cell.language?.replace(/[^\w#+-]/g, "") ?? "") || "text" : codeInfo(cell, type);
  const name = type !== "foreign" && cell.exercise !== undefined ? ` exercise=${cell.exercise}` : "";
  return fenced(`${info}${name}${raises ? " raises" : ""}`, source);
}

/** Where a learner's attempt stands in the place of the author's starters, those are kept here. */
function hiddenParts({ name, starter, hints, solution, check, judgesErrors }: Exercise, notebook: Notebook): string[] {
  const original = ({ type, source }: CellDraft): string =>
    fenced(`${type === "markdown" ? "md" : USUAL_FENCES[type]} start-over`, source);
  return [
    ...(readsAs(cellsOf(notebook, name), starter) ? [] : starter.map(original)),
    ...hints.map((hint) => fenced("md hint", hint)),
    ...solution.flatMap(({ type, source }) =>
      type === "markdown" ? [] : fenced(`${USUAL_FENCES[type]} solution`, source),
    ),
    fenced(judgesErrors ? "ts check raises" : "ts check", check),
  ];
}

function fenced(info: string, source: string): string {
  const longest = (source.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${info}\n${source && `${source}\n`}${fence}`;
}

function codeInfo(cell: Cell, type: "typescript" | "sql"): string {
  const written = ownText(cell.metadata, "fence") ?? "";
  return readInfo(written).type === type && !/[`\r\n]/.test(written) ? written : USUAL_FENCES[type];
}

/** Whether text can stand as it is and still be read as this one cell. */
function readsBack(source: string): boolean {
  if (/^<!-- text\+* -->/m.test(source)) return false;
  try {
    const [cell] = readBody(splitBlocks(source)).cells;
    return cell?.type === "markdown" && cell.source === source;
  } catch (error) {
    if (error instanceof NotebookError) return false;
    throw error;
  }
}

function enclosed(source: string): string {
  let name = "text";
  while (source.includes(`<!-- /${name} -->`)) name += "+";
  return `<!-- ${name} -->\n${source}\n<!-- /${name} -->`;
}
