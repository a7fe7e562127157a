import type { Fix, Message } from "../../notebook/index.ts";
import { currentCatalogue, currentLanguage, NUMBERED_GAP } from "./catalogue.ts";
import { baseOf } from "./languages.ts";

/** A longer message quotes someone's data, and would be slow to match. */
const MAX_FAILURE_LENGTH = 1000;

/** For numbers and dates: the current language, in the reader's region if the browser names one for it. */
export function currentLocale(): string {
  const language = currentLanguage();
  const preferred = typeof navigator === "undefined" ? [] : navigator.languages;
  return preferred.find((tag) => baseOf(tag) === baseOf(language) && /^[a-z]+-[A-Z]{2}$/.test(tag)) ?? language;
}

export function formatCount(count: number): string {
  return count.toLocaleString(currentLocale());
}

/** What the kernel said. A notebook from another version may hold a key that is unknown here, and then keeps its English. */
export function translateMessages(english: string, messages: readonly Message[] = []): string {
  return translateParts(messages)?.join(currentLanguage() === "ja" ? "" : " ") ?? english;
}

export function fixLabel({ label, messages = [] }: Fix): string {
  return translateParts(messages)?.join(currentLanguage() === "ja" ? "、" : ", ") ?? label;
}

function translateParts(messages: readonly Message[]): (string | undefined)[] | undefined {
  const templates = new Map(Object.entries(currentCatalogue()?.explanations ?? {}));
  const parts = messages.map(({ key, values }) =>
    templates.get(key)?.replace(/\{(\w+)\}/g, (gap, name: string) => String(values[name] ?? gap)),
  );
  return parts.length > 0 && parts.every(Boolean) ? parts : undefined;
}

/** An error's message and the causes that it quotes, as far as the catalogue knows them. */
export function translateFailure(english: string): string {
  if (english.length > MAX_FAILURE_LENGTH) return english;
  const known = Object.entries(currentCatalogue()?.failures ?? {}).filter(([, translation]) => translation !== "");
  // The longest wording is the most exact.
  for (const [template, translation] of known.sort(([a], [b]) => b.length - a.length)) {
    const values = patternOf(template).exec(english)?.slice(1);
    if (values) return translation.replace(/\{(\d+)\}/g, (_, index: string) => translateFailure(values[+index] ?? ""));
  }
  return english;
}

function patternOf(template: string): RegExp {
  const escape = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  const parts = template.split(NUMBERED_GAP).map((part, index) => (index % 2 === 0 ? escape(part) : "(.*?)"));
  return new RegExp(`^${parts.join("")}$`, "s");
}
