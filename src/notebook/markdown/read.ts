import { asJson, compact, runnableType, withOwn, type Json } from "../format.ts";
import { newCell, type Cell, type Notebook } from "../notebook.ts";
import { splitBlocks, wordsOf, type Block } from "./blocks.ts";
import { EXERCISE_WORD, ExerciseReader, partOf, type Part } from "./exercises.ts";
import { readFrontMatter, type ReadMapping } from "./front-matter.ts";

export const USUAL_FENCES = { typescript: "ts", sql: "sql" };

export function fromMarkdown(text: string, readMapping: ReadMapping): Notebook {
  const { settings, length } = readFrontMatter(text, readMapping);
  const firstLine = text.slice(0, length).split("\n").length;
  return { ...settings, ...readBody(splitBlocks(text.slice(length), firstLine)) };
}

export function readBody(blocks: readonly Block[]): Pick<Notebook, "cells" | "exercises"> {
  const reader = new ExerciseReader();
  let details: Json = {};
  let prose: string[] = [];

  const add = (cell: Cell, part?: Part): void => {
    const metadata = withOwn(asJson(details.metadata), asJson(cell.metadata.kindling));
    const whole = { ...cell, metadata, ...compact({ extra: asJson(details.extra) }) };
    if (part?.role === "starter") reader.addStarter(whole, part.name, part.line);
    else reader.addCell(whole);
    details = {};
  };
  const endProse = (): void => {
    const first = prose.findIndex(isFilled);
    if (first >= 0) add(newCell("markdown", prose.slice(first, prose.findLastIndex(isFilled) + 1).join("\n")));
    prose = [];
  };

  for (const block of blocks) {
    if (block.kind === "marker") {
      endProse();
      details = block.details;
      continue;
    }
    const cell = ownCell(block, details);
    const part = block.kind === "fence" && details.type !== "foreign" ? partOf(block) : undefined;
    if (part && part.role !== "starter") {
      endProse();
      reader.addPart(part);
    } else if (cell) {
      endProse();
      add(cell, part);
    } else {
      prose.push(block.text);
    }
  }
  endProse();
  const { cells, exercises } = reader.finish();
  return { cells, ...compact({ exercises }) };
}

function isFilled(line: string): boolean {
  return line.trim() !== "";
}

/** The cell that a block makes by itself, or undefined if it is part of the text around it. */
function ownCell(block: Block, details: Json): Cell | undefined {
  if (block.kind === "exact") return newCell("markdown", block.text);
  if (block.kind !== "fence") return undefined;
  const { type, raises, rest } = readInfo(block.info);
  if (details.type === "foreign") {
    const { language } = details;
    return { ...newCell("foreign", block.code), raises, ...(typeof language === "string" && { language }) };
  }
  if (!type) return undefined;
  const fence = rest === USUAL_FENCES[type] ? undefined : rest;
  return { ...newCell(type, block.code), raises, metadata: withOwn({}, { fence }) };
}

/** Reads the words after an opening fence. `type` is undefined for a block that is only shown. */
export function readInfo(info: string): { type?: "typescript" | "sql"; raises: boolean; rest: string } {
  const [language = "", ...words] = wordsOf(info);
  const others = words.filter((word) => word.toLowerCase() !== "raises");
  return {
    type: words.some((word) => word.toLowerCase() === "static") ? undefined : runnableType(language),
    raises: others.length < words.length,
    rest: [language, ...others.filter((word) => !EXERCISE_WORD.test(word))].join(" "),
  };
}
