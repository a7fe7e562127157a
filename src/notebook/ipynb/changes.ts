// Reading drops much that a file may spell in several ways. So the notebook is written twice, as it was read and as
// it is now, and only what differs between the two is changed in the original file.

import { asJson, FORMAT_VERSION, isJson, withOwn, type Json } from "../format.ts";
import type { Cell, Notebook } from "../notebook.ts";
import { SQL_MAGIC } from "./conventions.ts";
import { lines, writeCell, writeMetadata } from "./nbformat.ts";
import type { OriginalFile } from "./original.ts";
import { readCell, readText } from "./read.ts";

/** The first minor version of nbformat 4 that allows a cell an id. */
const MINOR_WITH_IDS = 5;

/** The original's JSON with the notebook's changes. It is the same object if there are none. */
export function withChanges({ json, notebook: before }: OriginalFile, notebook: Notebook): Json {
  const metadata = changedMetadata(json.metadata, before, notebook);
  const written = json.cells as readonly Json[];
  const originals = before.cells.map((cell, i) => ({ cell, json: asJson(written[i]) }));
  const byId = new Map(originals.map((original) => [original.cell.id, original]));
  // A pasted cell has a new id, but still shares its metadata with the cell that was copied.
  const byMetadata = new Map(originals.map((original) => [original.cell.metadata, original]));
  const hasIds = Number(json.nbformat_minor) >= MINOR_WITH_IDS;
  const write = (cell: Cell): Json => ({ ...writeCell(cell, asJson(metadata)), ...(!hasIds && { id: undefined }) });

  const cells = notebook.cells.map((cell) => {
    const original = byId.get(cell.id) ?? byMetadata.get(cell.metadata);
    if (!original) return write(cell);
    if (original.cell === cell) return original.json;
    const start = original.cell.id === cell.id ? original.json : { ...original.json, id: undefined };
    const merged = asJson(merge(start, write(original.cell), write(cell)));
    const respelled = merged.source === start.source ? merged : { ...merged, source: spelledLike(original.json, cell) };
    // What the original held may give a changed cell another meaning, as a language in its metadata does.
    return [respelled, merged].find((each) => readsAs(each, cell, asJson(metadata))) ?? write(cell);
  });
  const isSame = cells.length === written.length && cells.every((cell, i) => cell === written[i]);
  return isSame && metadata === json.metadata ? json : { ...json, cells, metadata };
}

function changedMetadata(original: unknown, before: Notebook, after: Notebook): unknown {
  const merged = merge(original, writeMetadata(before), writeMetadata(after));
  const hasNewSettings = asJson(merged).kindling !== asJson(original).kindling;
  return hasNewSettings ? withOwn(asJson(merged), { version: FORMAT_VERSION }) : merged;
}

/** Changes in `original` what differs between `before` and `after`. A property that is gone becomes undefined. */
function merge(original: unknown, before: unknown, after: unknown): unknown {
  if (JSON.stringify(before) === JSON.stringify(after)) return original;
  if (!isJson(before) || !isJson(after)) return after;
  const kept = asJson(original);
  const own = (json: Json, key: string): unknown => (Object.hasOwn(json, key) ? json[key] : undefined);
  const keys = Object.keys({ ...kept, ...after });
  return Object.fromEntries(keys.map((key) => [key, merge(own(kept, key), own(before, key), own(after, key))]));
}

/** An edited source as one string or as lines, and with or without `%%sql`, as the original has it. */
function spelledLike(original: Json, { type, source }: Cell): string | string[] {
  const magic = type === "sql" ? SQL_MAGIC.exec(readText(original.source ?? "", "a source"))?.[0] : undefined;
  const text = (magic ?? "") + source;
  return typeof original.source === "string" ? text : lines(text);
}

function readsAs(json: Json, cell: Cell, notebook: Json): boolean {
  const read = readCell(json, notebook, "a cell");
  return (["type", "language", "source", "raises", "exercise"] as const).every((key) => read[key] === cell[key]);
}
