import { dirname, relative, sep } from "node:path";
import { contains } from "../host/node/index.ts";

/** The way from a folder to a place, with forward slashes on every system. */
export function pathFrom(folder: string, place: string): string {
  return relative(folder, place).replaceAll(sep, "/");
}

/** The nearest folder, from `folder` upwards, that holds all the places. */
export function commonFolder(folder: string, places: readonly string[]): string {
  const isCommon = dirname(folder) === folder || places.every((place) => contains(folder, place));
  return isCommon ? folder : commonFolder(dirname(folder), places);
}

export function isHidden(path: string): boolean {
  return path.split("/").some((name) => name.startsWith("."));
}
