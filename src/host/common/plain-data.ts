const MAX_DEPTH = 100;
const MAX_VALUES = 2_000_000;
const MAX_CHARACTERS = 100_000_000;

/**
 * Whether a message is what JSON could hold, within bounds. A cloned message may also have cycles, which no file can
 * store, and arrays with named properties, which Lit takes for a template that the page itself wrote.
 */
export function isPlainData(message: unknown): boolean {
  let values = MAX_VALUES;
  let characters = MAX_CHARACTERS;
  function isPlain(value: unknown, depth: number): boolean {
    if (--values < 0 || depth > MAX_DEPTH) return false;
    if (typeof value === "string") return (characters -= value.length) >= 0;
    if (typeof value !== "object")
      return value === undefined || typeof value === "number" || typeof value === "boolean";
    if (value === null) return true;
    const keys = Object.keys(value);
    const isWhole = Array.isArray(value)
      ? keys.length === value.length && keys.every((key, index) => key === String(index))
      : Object.getPrototypeOf(value) === Object.prototype && keys.every((key) => isPlain(key, depth));
    return isWhole && Object.values(value).every((item) => isPlain(item, depth + 1));
  }
  return isPlain(message, 0);
}
