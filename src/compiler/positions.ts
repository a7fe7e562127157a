import type { Node } from "estree";
import type { Script, Span } from "./model.ts";

/** The line terminators of JavaScript, which stack traces count. */
const SCRIPT_LINE_END = /\r\n|[\n\r\u2028\u2029]/g;
/** The line terminators of an editor. */
const TEXT_LINE_END = /\r\n|[\n\r]/g;

function lineStarts(text: string, lineEnd: RegExp): number[] {
  return [0, ...Array.from(text.matchAll(lineEnd), (match) => match.index + match[0].length)];
}

/** The index of the last of `count` ascending values that is at most `limit`, or -1. */
function lastAtMost(count: number, valueAt: (index: number) => number | undefined, limit: number): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((valueAt(middle) ?? Infinity) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export type SpanOf = (range: readonly [number, number]) => Span;

export function spansIn(source: string): SpanOf {
  const starts = lineStarts(source, TEXT_LINE_END);
  return ([start, end]) => {
    const line = lastAtMost(starts.length, (index) => starts[index], start);
    return { start, end, line: line + 1, column: start - (starts[line] ?? 0) + 1 };
  };
}

export function rangeOf(node: Node): [number, number] {
  return node.range ?? [0, 0];
}

/** Where in `source` a line and column of generated code came from. */
export function originalPosition(script: Script, source: string, line: number, column: number): Span | undefined {
  const lineStart = lineStarts(script.code, SCRIPT_LINE_END)[line - 1];
  if (lineStart === undefined) return undefined;
  const { positions } = script;
  const pair = lastAtMost(positions.length / 2, (index) => positions[index * 2], lineStart + column - 1);
  const offset = positions[pair * 2 + 1];
  return offset === undefined ? undefined : spansIn(source)([offset, offset]);
}
