import { isAbsolute, relative, sep } from "node:path";

/** Whether a place is that folder or lies in it, by its spelling. */
export function contains(folder: string, place: string): boolean {
  const way = relative(folder, place);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}
