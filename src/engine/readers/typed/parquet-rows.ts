// Parquet stores only the leaves of a nested value. Each entry of a leaf has two levels: its definition counts the
// optional and repeated nodes above it that are present, and its repetition says which list it continues.

import type { SchemaTree } from "hyparquet";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { arrayType, type DataType, mapType, Row, structType, type Value } from "../../../plan/index.ts";
import { item } from "../../arrow/index.ts";
import type { Page } from "./parquet-pages.ts";
import { leafDecoder, logicalType } from "./parquet-types.ts";
import { type Decoder, durationDecoder, type Place, unsupportedColumn } from "./stored.ts";

/** Puts the values of one node together, one after another. */
export interface Assembler {
  readonly type: DataType;
  readonly leaves: readonly Leaf[];
  readonly next: () => Value;
}

export interface Source extends Place {
  /** The leaves to read as durations, each with how many of its unit make a second. */
  readonly durations?: ReadonlyMap<SchemaTree, bigint>;
  readonly pagesOf: (schemaPath: SchemaTree[], decode: Decoder["decode"]) => Iterator<Page>;
}

const NO_PAGE: Page = { length: 0, definitions: [], repetitions: [], valueAt: () => null };

/** A position in a leaf column. */
class Leaf {
  definition = 0;
  repetition = 0;
  readonly #pages: Iterator<Page>;
  readonly #fullDefinition: number;
  #page = NO_PAGE;
  #entry = 0;
  #value = 0;

  constructor(pages: Iterator<Page>, fullDefinition: number) {
    this.#pages = pages;
    this.#fullDefinition = fullDefinition;
  }

  /** Moves to the next entry, and at the start to the first. */
  advance(): void {
    if (++this.#entry >= this.#page.length) {
      const next = this.#pages.next();
      this.#page = next.done ? NO_PAGE : next.value;
      this.#entry = this.#value = 0;
    }
    const { definitions, repetitions } = this.#page;
    this.definition = definitions.length > 0 ? (definitions[this.#entry] ?? 0) : this.#fullDefinition;
    this.repetition = repetitions.length > 0 ? (repetitions[this.#entry] ?? 0) : 0;
  }

  take(): Value {
    const value = this.#page.valueAt(this.#value++);
    this.advance();
    return value;
  }
}

/** For the last node of a path from the root. Each of its leaves must advance once before the first value. */
export function assembler(path: SchemaTree[], source: Source): Assembler {
  const present = presentAssembler(path, source);
  const { repetition_type } = item(path, path.length - 1).element;
  if (repetition_type === "REQUIRED") return present;
  if (repetition_type === "REPEATED") return listAssembler(path, present);
  const skips = absenceSkipper(path, present.leaves);
  return { ...present, next: () => (skips() ? null : present.next()) };
}

function presentAssembler(path: SchemaTree[], source: Source): Assembler {
  const node = item(path, path.length - 1);
  const { element, children } = node;
  const [first] = children;
  if (!first) {
    const perSecond = source.durations?.get(node);
    const { type, decode } = perSecond ? durationDecoder(perSecond, source) : leafDecoder(element, source);
    const leaf = new Leaf(source.pagesOf(path, decode), getMaxDefinitionLevel(path));
    return { type, leaves: [leaf], next: () => leaf.take() };
  }
  const annotation = logicalType(element)?.type;
  if (annotation === "VARIANT") throw unsupportedColumn("VARIANT", source);
  const repeated = [...path, first];
  const isCollection = first.element.repetition_type === "REPEATED";
  const [key, value] = first.children;
  if (isCollection && annotation === "MAP" && key) {
    const keys = assembler([...repeated, key], source);
    // A map may leave out its values, and is then a set.
    return value
      ? mapAssembler(repeated, keys, assembler([...repeated, value], source))
      : listAssembler(repeated, keys);
  }
  if (isCollection && annotation === "LIST") {
    // Older writers repeat the element itself, with no group around it.
    const isBare = !key || value !== undefined || ["array", `${element.name}_tuple`].includes(first.element.name);
    return listAssembler(repeated, isBare ? presentAssembler(repeated, source) : assembler([...repeated, key], source));
  }
  const names = children.map((child) => child.element.name);
  const fields = children.map((child) => assembler([...path, child], source));
  return {
    type: structType(fields.map(({ type }, i) => ({ name: item(names, i), type, nullable: true }))),
    leaves: fields.flatMap(({ leaves }) => leaves),
    next: () =>
      new Row(
        names,
        fields.map(({ next }) => next()),
      ),
  };
}

function listAssembler(path: SchemaTree[], { type, leaves, next }: Assembler): Assembler {
  return { type: arrayType(type), leaves, next: repeater(path, leaves, next) };
}

function mapAssembler(path: SchemaTree[], key: Assembler, value: Assembler): Assembler {
  const leaves = [...key.leaves, ...value.leaves];
  const nextPairs = repeater(path, leaves, () => [key.next(), value.next()] as const);
  return { type: mapType(key.type, value.type), leaves, next: () => new Map(nextPairs()) };
}

/** Gives the items of a repeated node. */
function repeater<T>(path: SchemaTree[], leaves: readonly Leaf[], next: () => T): () => T[] {
  const [leader, level] = [item(leaves, 0), getMaxRepetitionLevel(path)];
  const skips = absenceSkipper(path, leaves);
  return () => {
    if (skips()) return [];
    const items = [next()];
    while (leader.repetition >= level) items.push(next());
    return items;
  };
}

/** A node that is null or empty has one entry in each of its leaves. The function passes them, if it finds so. */
function absenceSkipper(path: SchemaTree[], leaves: readonly Leaf[]): () => boolean {
  const [leader, level] = [item(leaves, 0), getMaxDefinitionLevel(path)];
  return () => {
    if (leader.definition >= level) return false;
    for (const leaf of leaves) leaf.advance();
    return true;
  };
}
