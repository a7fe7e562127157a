import { progressOf, type Cell, type Notebook } from "../../notebook/index.ts";

export interface Change {
  readonly before: Notebook;
  readonly after: Notebook;
}

type Sources = ReadonlyMap<string, string>;

export interface Reverted {
  readonly notebook: Notebook;
  /** Whether text that was typed since the change has no place in the result. */
  readonly dropsTyping: boolean;
}

/** Puts back only what the change touched, so that what was typed or printed since then stays. */
export function revert(current: Notebook, { before, after }: Change): Reverted {
  const [made, now] = [byId(after), byId(current)];
  const { taken, given } = textChanges({ before, after });
  const textNow = (cell: Cell): string => now.get(cell.id)?.source ?? cell.source;
  const isTypedOver = given.some((cell) => textNow(cell) !== cell.source);
  const carried = isTypedOver ? (rejoin(taken, given, textNow) ?? cutAgain(taken, given, textNow)) : undefined;

  const restore = (cell: Cell): Cell => {
    const [changed, present] = [made.get(cell.id), now.get(cell.id)];
    if (changed === cell) return present ?? cell;
    const source = carried?.get(cell.id) ?? (changed?.source === cell.source ? textNow(cell) : cell.source);
    const { outputs, submission } = present && changed?.outputs === cell.outputs ? present : cell;
    return { ...cell, source, outputs, submission };
  };
  const rules = before.rules === after.rules ? current.rules : before.rules;
  const notebook = {
    ...current,
    ...revertExercises(current, { before, after }),
    ...(before.title !== after.title && { title: before.title }),
    ...(before.metadata !== after.metadata && { metadata: before.metadata }),
    rules,
    cells: before.cells.map(restore),
  };
  return { notebook, dropsTyping: isTypedOver && !carried };
}

/** The cells whose text a change took away, and those whose text it put there. */
export function textChanges({ before, after }: Change): { taken: Cell[]; given: Cell[] } {
  const [was, made] = [byId(before), byId(after)];
  return {
    taken: before.cells.filter(({ id, source }) => made.get(id)?.source !== source),
    given: after.cells.filter(({ id, source }) => was.get(id)?.source !== source),
  };
}

/** Progress that the change left alone stays as it is now. */
function revertExercises(current: Notebook, { before, after }: Change): Partial<Notebook> {
  const names = Object.keys({ ...before.progress, ...after.progress });
  const changed = names.filter((name) => before.progress?.[name] !== after.progress?.[name]);
  const progress = Object.fromEntries(changed.map((name) => [name, progressOf(before, name)]));
  return {
    ...(before.exercises !== after.exercises && { exercises: before.exercises }),
    ...(changed.length > 0 && { progress: { ...current.progress, ...progress } }),
  };
}

function byId({ cells }: Notebook): ReadonlyMap<string, Cell> {
  return new Map(cells.map((cell) => [cell.id, cell]));
}

/** Undoes a split: the parts go back into the whole as they now read. */
function rejoin(taken: readonly Cell[], parts: readonly Cell[], textNow: (cell: Cell) => string): Sources | undefined {
  const [whole] = taken;
  const gaps = whole && taken.length === 1 ? gapsBetween(whole, parts) : undefined;
  if (!whole || !gaps) return undefined;
  const texts = parts.map((part, index) => {
    const isTyped = textNow(part) !== part.source;
    const gap = gaps[index] ?? "";
    const wasAtEdge = part.source === "" || parts[index + 1]?.source === "";
    const needsBreak = gap === "" && index < parts.length - 1 && wasAtEdge && (isTyped || part.source !== "");
    return textNow(part) + (needsBreak ? "\n" : gap);
  });
  return new Map([[whole.id, texts.join("")]]);
}

/** Undoes a merge: the whole is cut where it was joined, and every character stays. */
function cutAgain(
  parts: readonly Cell[],
  given: readonly Cell[],
  textNow: (cell: Cell) => string,
): Sources | undefined {
  const [whole] = given;
  const gaps = whole && given.length === 1 ? gapsBetween(whole, parts) : undefined;
  if (!whole || !gaps) return undefined;
  const text = textNow(whole);
  const shift = offsetsAfterEdit(whole.source, text);
  const sources = new Map<string, string>();
  let [oldEnd, start] = [0, 0];
  for (const [index, part] of parts.entries()) {
    const gap = gaps[index] ?? "";
    oldEnd += part.source.length + gap.length;
    const isLast = index === parts.length - 1;
    // With typing on both sides of a joint, it is found by the line that follows it.
    const joint = gap === "" ? -1 : text.indexOf(gap + (parts[index + 1]?.source.split("\n", 1)[0] ?? ""), start);
    const end = isLast ? text.length : Math.max(start, shift(oldEnd) ?? (joint < 0 ? text.length : joint + gap.length));
    const piece = text.slice(start, end);
    sources.set(part.id, piece.endsWith(gap) ? piece.slice(0, piece.length - gap.length) : piece);
    start = end;
  }
  return sources;
}

/** The line breaks after each part, if the whole is nothing but the parts and those. */
function gapsBetween(whole: Cell, parts: readonly Cell[]): string[] | undefined {
  if (parts.length < 2) return undefined;
  const gaps: string[] = [];
  let rest = whole.source;
  for (const [index, { source }] of parts.entries()) {
    if (!rest.startsWith(source)) return undefined;
    rest = rest.slice(source.length);
    const gap = "\n".repeat(Math.max(0, leadingBreaks(rest) - leadingBreaks(parts[index + 1]?.source ?? "")));
    gaps.push(gap);
    rest = rest.slice(gap.length);
  }
  return rest === "" ? gaps : undefined;
}

function leadingBreaks(text: string): number {
  return text.search(/[^\n]|$/);
}

/** Takes all that lies between the first and the last difference as one edit. An offset inside it has no place. */
function offsetsAfterEdit(old: string, text: string): (offset: number) => number | undefined {
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return (offset) =>
    offset <= head ? offset : old.length - offset <= tail ? offset + text.length - old.length : undefined;
}
