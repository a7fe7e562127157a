import type { Summary } from "./shelf.ts";
import type { InlinePosition } from "./stored-form.ts";

type Copy = Pick<Summary, "id" | "published" | "position" | "savedAt">;

/**
 * The id in storage of an inline notebook that has no `id` attribute. `prefix` names its page, `copies` are that
 * page's, and `numbers` gives each such notebook's place among all of the page's, from 1. A copy stays with the text that it was made from, wherever that moves. When the text itself changes, the
 * copy follows it only if its neighbours leave no doubt.
 */
export function inlineId(
  prefix: string,
  { all, index }: InlinePosition,
  copies: readonly Copy[],
  numbers: readonly number[],
): string {
  const indexOf = ({ id, position, published }: Copy): number | undefined =>
    position ? indexNow(position, all) : firstReleaseIndex(id.slice(prefix.length), published, all, numbers);
  const isSame = ({ position, published }: Copy): boolean =>
    (position?.all[position.index] ?? published) === all[index];
  const [found] = copies
    .filter((copy) => indexOf(copy) === index)
    .sort((a, b) => Number(isSame(b)) - Number(isSame(a)) || b.savedAt - a.savedAt);
  if (found) return found.id;
  let id = `${prefix}${all[index]?.slice(0, 16) ?? ""}-${rankOf(all, index)}`;
  while (copies.some((copy) => copy.id === id)) id += "+";
  return id;
}

/** The first release knew a notebook by its number, and noted no neighbours. The number counts unless the text has moved. */
function firstReleaseIndex(
  name: string,
  published: string,
  now: readonly string[],
  numbers: readonly number[],
): number | undefined {
  if (!/^\d+$/.test(name)) return undefined;
  const index = numbers.indexOf(Number(name));
  return now[index] === published || !now.includes(published) ? index : now.indexOf(published);
}

function indexNow({ all, index }: InlinePosition, now: readonly string[]): number | undefined {
  const twins = indexesOf(now, (_, at) => now[at] === all[index]);
  if (twins.length > 0) return twins[rankOf(all, index)];
  // The text has changed. So have those of a run of notebooks, after one that both pages have.
  const anchorOf = (list: readonly string[], other: readonly string[], at: number): string | undefined =>
    list.slice(0, at).findLast((each) => other.includes(each));
  const anchor = anchorOf(all, now, index);
  const runIn = (list: readonly string[], other: readonly string[]): number[] =>
    indexesOf(list, (each, at) => !other.includes(each) && anchorOf(list, other, at) === anchor);
  const [was, is] = [runIn(all, now), runIn(now, all)];
  return was.length === is.length ? is[was.indexOf(index)] : undefined;
}

/** How many notebooks with the same text come before it. */
function rankOf(all: readonly string[], index: number): number {
  return all.slice(0, index).filter((each) => each === all[index]).length;
}

function indexesOf(list: readonly string[], matches: (each: string, index: number) => boolean): number[] {
  return list.flatMap((each, index) => (matches(each, index) ? [index] : []));
}
