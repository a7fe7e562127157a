import { dirname, isAbsolute, relative, sep } from "node:path";

/** The way from a folder to a place, with forward slashes on every system. */
export function pathFrom(folder: string, place: string): string {
  return relative(folder, place).replaceAll(sep, "/");
}

/** Whether a place is that folder or lies in it, by its spelling. */
export function contains(folder: string, place: string): boolean {
  const way = relative(folder, place);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The nearest folder, from `folder` upwards, that holds all the places. */
export function commonFolder(folder: string, places: readonly string[]): string {
  const isCommon = dirname(folder) === folder || places.every((place) => contains(folder, place));
  return isCommon ? folder : commonFolder(dirname(folder), places);
}

export function isHidden(path: string): boolean {
  return path.split("/").some((name) => name.startsWith("."));
}
