import {
  type Call,
  childrenOf,
  estimateRows,
  knownNumber,
  MAX_SMALL_ROWS,
  type Named,
  operands,
  type Plan,
  type Project,
  type Source,
  type Stage,
  type Typed,
} from "../../plan/index.ts";
import { type Batch, countBytes, item, roughBytes, variesInSize } from "../arrow/index.ts";
import { FIXED_BYTES } from "./wide-rows.ts";

// Estimates of how wide rows are, in bytes. They decide only how a query is run, never what it gives.

/** The size of the larger values in each column. */
export type Widths = readonly number[];

export interface KnownWidths {
  readonly ofSource: (source: Source) => Widths;
  readonly ofStage: (stage: Stage) => Widths;
}

/** Functions whose result holds all of their arguments. */
const KEEPS_ARGUMENTS = new Set(
  "cast concat concat_ws || upper lower reverse array array_append struct named_struct map to_binary encode".split(" "),
);
/** Functions that may repeat their third argument for each character of the first. */
const REPLACES = new Set(["replace", "regexp_replace"]);
/** Shorter replacements are not multiplied, or an ordinary chain of them would count as wide. */
const SHORT_REPLACEMENT_BYTES = 64;
/** Aggregates whose result grows with their group. */
const COLLECTS = /^(\$list|\$set|listagg)/;

/** The mean size of each column's values, or that in `earlier` batches if it is larger. */
export function widthsOf(batch: Batch, earlier: Widths = []): Widths {
  return batch.map((chunk, i) => Math.max(earlier[i] ?? 0, countBytes([chunk]) / Math.max(1, chunk.length)));
}

/** How wide the columns of a stage's query may be. This errs upwards, and is infinite where the data decides. */
export function possibleWidths({ plan, inputs }: Stage, known: KnownWidths): Widths {
  const widths = new Map<number, number>();
  const widthOf = (expr: Typed): number => {
    if (!variesInSize(expr.type)) return FIXED_BYTES;
    if (expr.kind === "attribute") return widths.get(expr.id) ?? FIXED_BYTES;
    if (expr.kind === "constant") return roughBytes(expr.value);
    const grown = expr.kind === "call" ? grownWidth(expr, widthOf, Infinity) : undefined;
    if (grown !== undefined) return grown;
    const parts = operands(expr).map(widthOf);
    const [text = 0, , replacement = 0] = parts;
    const multiplies = expr.kind === "call" && REPLACES.has(expr.name) && replacement > SHORT_REPLACEMENT_BYTES;
    return multiplies ? Math.max(1, text) * replacement : sum(parts);
  };
  const note = (id: number, width = 0): void => void widths.set(id, Math.max(width, widths.get(id) ?? 0));
  const noteColumns = (columns: readonly Named[], child: Plan): void => {
    for (const { attribute, expr } of columns) {
      const collects = expr.kind === "aggregate" && COLLECTS.test(expr.name) && estimateRows(child) > MAX_SMALL_ROWS;
      note(attribute.id, collects ? Infinity : widthOf(expr));
    }
  };
  const visit = (node: Plan): void => {
    const input = inputs.get(node);
    const given = input ? known.ofStage(input) : node.kind === "scan" ? known.ofSource(node.source) : undefined;
    if (given) {
      node.output.forEach(({ id }, i) => note(id, given[i]));
      return;
    }
    childrenOf(node).forEach(visit);
    if (node.kind === "project" || node.kind === "window") noteColumns(node.columns, node.child);
    else if (node.kind === "aggregate") noteColumns([...node.keys, ...node.aggregates], node.child);
    else if (node.kind === "generate") note(node.element.id, widthOf(node.array));
    else if (node.kind === "set")
      node.right.output.forEach((column, i) => note(node.output[i]?.id ?? 0, widthOf(column)));
  };
  if (plan.output.some(({ type }) => variesInSize(type))) visit(plan);
  return plan.output.map(widthOf);
}

/** How much a projection is sure to build for every row. This errs downwards, since short vectors slow narrow rows. */
export function certainWidth({ columns }: Project): number {
  return sum(columns.map(({ expr }) => (expr.kind === "call" ? leastWidth(expr) : 0)));
}

function leastWidth(expr: Typed): number {
  if (!variesInSize(expr.type)) return 1;
  if (expr.kind === "constant") return roughBytes(expr.value);
  if (expr.kind !== "call") return 1;
  return grownWidth(expr, leastWidth, 0) ?? (KEEPS_ARGUMENTS.has(expr.name) ? sum(expr.args.map(leastWidth)) : 1);
}

/** The width of a call that makes a large value from a small one. A count that the data decides is taken as `unknown`. */
function grownWidth({ name, args }: Call, widthOf: (value: Typed) => number, unknown: number): number | undefined {
  const countAt = (position: number): number => Math.max(1, countOf(item(args, position), unknown));
  switch (name) {
    case "space":
      return countAt(0);
    case "lpad":
    case "rpad":
      return countAt(1);
    case "repeat":
      return Math.max(1, widthOf(item(args, 0))) * countAt(1);
    case "array_repeat":
      return (FIXED_BYTES + widthOf(item(args, 0))) * countAt(1);
    case "sequence": {
      const [start = NaN, stop = NaN, step = NaN] = [...args.map(knownNumber), 1];
      const length = Math.abs((stop - start) / step);
      return FIXED_BYTES * (Number.isFinite(length) ? length : unknown);
    }
    default:
      return undefined;
  }
}

function countOf(expr: Typed, unknown: number): number {
  const known = knownNumber(expr);
  if (known !== undefined || expr.kind !== "call") return known ?? unknown;
  const [first = 0, second = 0] = expr.args.map((arg) => countOf(arg, unknown));
  if (expr.name === "*") return first && second && first * second;
  return expr.name === "+" || expr.name === "cast" ? first + second : unknown;
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
