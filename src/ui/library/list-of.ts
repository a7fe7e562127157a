const MOST_NAMES = 5;
const MOST_CHARACTERS = 200;

/** Names for a sentence, cut short if there are many. */
export function listOf(names: readonly string[]): string {
  const text = names.slice(0, MOST_NAMES).join(", ").slice(0, MOST_CHARACTERS);
  return text === names.join(", ") ? text : `${text}…`;
}
