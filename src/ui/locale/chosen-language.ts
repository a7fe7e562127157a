import { loadLanguage } from "./catalogue.ts";
import { matchLanguage, type Language } from "./languages.ts";

const KEY = "kindling:language:v1";

/** The app keeps its language in the page's own `lang`, where its elements and screen readers find it. */
export function chosenLanguage(): Language {
  return matchLanguage([document.documentElement.lang]);
}

/** Changes nothing if the language cannot be loaded. */
export async function chooseLanguage(language: Language): Promise<void> {
  await loadLanguage(language);
  document.documentElement.lang = language;
  try {
    localStorage.setItem(KEY, language);
  } catch {
    // Without storage, the choice lasts until the page closes.
  }
}

export function restoreLanguage(): void {
  document.documentElement.lang = matchLanguage([remembered(), ...navigator.languages]);
}

function remembered(): string {
  try {
    return localStorage.getItem(KEY) ?? "";
  } catch {
    return "";
  }
}
