/** The one spelling of a path among the attached files, with "" for all of them. Undefined if it leads out. */
export function tidyPath(path: string): string | undefined {
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(path)) return undefined;
  const names: string[] = [];
  // macOS gives an accent as a character of its own, where a keyboard types one for both.
  for (const name of path.normalize("NFC").split(/[/\\]/)) {
    if (name === "..") {
      if (names.pop() === undefined) return undefined;
    } else if (name !== "" && name !== ".") names.push(name);
  }
  return names.join("/");
}

/** Whether a path is that file, or lies in that folder. */
export function isAtOrBelow(path: string, place: string): boolean {
  return place === "" || path === place || path.startsWith(`${place}/`);
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function topName(path: string): string {
  return path.replace(/\/.*/s, "");
}
