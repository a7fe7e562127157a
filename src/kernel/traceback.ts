import type { Frame } from "../closure/index.ts";
import { excerpt } from "./excerpt.ts";
import type { History } from "./history.ts";

const MAX_FRAMES = 8;

/** A frame, and how many characters to underline there. */
export interface MarkedFrame extends Frame {
  readonly length?: number;
}

/** Each call in the user's code, innermost first, with its line. */
export function frameLines(frames: readonly MarkedFrame[], history: History): string[] {
  const distinct = [...new Map(frames.map((frame) => [where(frame), frame])).values()];
  const shown =
    distinct.length > MAX_FRAMES ? distinct.toSpliced(MAX_FRAMES - 1, distinct.length - MAX_FRAMES) : distinct;
  const lines = shown.flatMap((frame) => [
    frame.name ? `  at ${frame.name} (${where(frame)})` : `  at ${where(frame)}`,
    ...excerpt(history.get(frame.submission)?.source ?? "", frame, frame.length),
  ]);
  const hidden = frames.length - shown.length;
  return hidden > 1 ? [...lines, `  and ${hidden} more calls`] : lines;
}

function where({ submission, line, column }: Frame): string {
  return `cell ${submission}, line ${line}, column ${column}`;
}
