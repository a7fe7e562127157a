export function isListOf(list: unknown, isItem: (item: unknown) => boolean): boolean {
  // Unlike every(), this visits the holes of a sparse array.
  return Array.isArray(list) && list.findIndex((item) => !isItem(item)) < 0;
}

export function isNumber(value: unknown): boolean {
  return typeof value === "number";
}

export function isText(value: unknown): boolean {
  return typeof value === "string";
}
