import type { SiteNotebook } from "../../notebook/index.ts";
import { isLanguage, type Language } from "./languages.ts";

/** One of a site's notebooks, as a lesson in a language. */
export interface Edition {
  readonly notebook: SiteNotebook;
  /** The path without its language's folder, which translations have in common. */
  readonly lesson: string;
  readonly language?: Language;
}

/** A folder is a language's only beside another's: `de` alone may well be data engineering. */
export function editionsOf(notebooks: readonly SiteNotebook[]): Edition[] {
  return notebooks.map((notebook) => {
    const names = notebook.path.split("/");
    for (const [depth, name] of names.slice(0, -1).entries()) {
      const siblings = (): string[] => notebooks.map(({ path }) => folderUnder(names.slice(0, depth), path));
      if (isLanguage(name) && siblings().some((other) => other !== name && isLanguage(other))) {
        return { notebook, lesson: names.toSpliced(depth, 1).join("/"), language: name };
      }
    }
    return { notebook, lesson: notebook.path };
  });
}

/** Each lesson once and in order: in the language, or else in English, or else as there is. */
export function courseIn(language: Language, editions: readonly Edition[]): Edition[] {
  const best = new Map<string, Edition>();
  const rank = (edition?: Edition): number => (edition ? ["en", language].lastIndexOf(edition.language ?? "") : -2);
  for (const edition of editions) if (rank(edition) > rank(best.get(edition.lesson))) best.set(edition.lesson, edition);
  const course = [...best.values()];
  if (editions.every((edition) => !edition.language)) return course;
  const order = new Intl.Collator("en", { numeric: true });
  return course.sort((a, b) => order.compare(folderOf(a), folderOf(b)) || order.compare(a.lesson, b.lesson));
}

export function folderOf({ lesson }: Edition): string {
  return lesson.replace(/\/?[^/]*$/, "");
}

function folderUnder(parents: readonly string[], path: string): string {
  const folders = path.split("/").slice(0, -1);
  return parents.every((name, depth) => folders[depth] === name) ? (folders[parents.length] ?? "") : "";
}
