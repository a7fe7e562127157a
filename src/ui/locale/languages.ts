/** Each language by its tag, under its own name. */
export const LANGUAGES = {
  en: "English",
  de: "Deutsch",
  es: "Español",
  fr: "Français",
  ja: "日本語",
  "pt-BR": "Português (Brasil)",
} as const;

export type Language = keyof typeof LANGUAGES;

export function isLanguage(tag: string): tag is Language {
  return Object.hasOwn(LANGUAGES, tag);
}

/** The first of the tags that there is a language for, whatever its region: `de-AT` is `de`, and `pt` is `pt-BR`. */
export function matchLanguage(tags: readonly string[]): Language {
  const known = Object.keys(LANGUAGES).filter(isLanguage);
  return tags.flatMap((tag) => known.filter((language) => baseOf(language) === baseOf(tag)))[0] ?? "en";
}

export function baseOf(tag: string): string {
  return tag
    .trim()
    .toLowerCase()
    .replace(/[-_].*/s, "");
}
