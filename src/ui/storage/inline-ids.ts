import type { Summary } from "./shelf.ts";
import type { InlinePosition } from "./stored-form.ts";

type Copy = Pick<Summary, "id" | "published" | "position" | "savedAt">;

/**
 * The id in storage of an inline notebook that has no `id` attribute. `prefix` names its page, and `copies` are that
 * page's. A copy stays with the text that it was made from, wherever that moves. When the text itself changes, the
 * copy follows it only if its neighbours leave no doubt.
 */
export function inlineId(prefix: string, { all, index }: InlinePosition, copies: readonly Copy[]): string {
  const found = copies
    .flatMap((copy) => {
      const before = copy.position ?? firstReleasePosition(copy, prefix, all);
      return before && indexNow(before, all) === index
        ? [{ copy, isSame: before.all[before.index] === all[index] }]
        : [];
    })
    .sort((a, b) => Number(b.isSame) - Number(a.isSame) || b.copy.savedAt - a.copy.savedAt);
  if (found[0]) return found[0].copy.id;
  let id = `${prefix}${all[index]?.slice(0, 16) ?? ""}-${rankOf(all, index)}`;
  while (copies.some((copy) => copy.id === id)) id += "+";
  return id;
}

/** The first release numbered a page's notebooks from 1, and did not note their neighbours. */
function firstReleasePosition(
  { id, published }: Copy,
  prefix: string,
  now: readonly string[],
): InlinePosition | undefined {
  const number = id.slice(prefix.length);
  if (!/^[1-9]\d{0,3}$/.test(number)) return undefined;
  const index = Number(number) - 1;
  return { all: now[index] === published ? now : [...Array<string>(index).fill(""), published], index };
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
