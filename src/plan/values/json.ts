/** JSON.stringify throws on a bigint and empties a Map, and a row may hold both. */
export function toJson(value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value) || value instanceof Uint8Array) return Array.from(value, toJson);
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, item]) => [String(key), toJson(item)]));
  return value;
}

function needsConverting(value: unknown): boolean {
  return Array.isArray(value) ? value.some(needsConverting) : typeof value === "bigint" || value instanceof Map;
}

/** Each dictionary, by what its `toJSON` made of it. */
const originals = new WeakMap<object, object>();

export function dictionaryToJson(this: object): object {
  const converted = toJson(new Map(Object.entries(this))) as object;
  originals.set(converted, this);
  return converted;
}

/** Gives a row's dictionary a hidden `toJSON`, if JSON.stringify would go wrong without one. It stays a plain object. */
export function withJson<T extends object>(dictionary: T): T {
  if (Object.hasOwn(dictionary, "toJSON") || !Object.values(dictionary).some(needsConverting)) return dictionary;
  return Object.defineProperty(dictionary, "toJSON", { value: dictionaryToJson, writable: true, configurable: true });
}

type Replacer = (this: unknown, key: string, value: unknown) => unknown;

/** `toJSON` runs before a replacer does. This lets the replacer have the first say on a dictionary's values. */
export function seeingDictionaries(replacer: Replacer): Replacer {
  let hasMetOne = false;
  return function (key, value): unknown {
    const dictionary = originals.get(value as object);
    hasMetOne ||= dictionary !== undefined;
    const replaced = replacer.call(this, key, dictionary ?? value);
    if (!hasMetOne) return replaced;
    if (replaced instanceof Map) return Object.fromEntries(replaced) as unknown;
    return typeof replaced === "bigint" ? String(replaced) : replaced;
  };
}
