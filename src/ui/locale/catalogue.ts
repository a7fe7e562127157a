import { configureLocalization, type LocaleModule } from "@lit/localize";
import { generateMsgId } from "@lit/localize/internal/id-generation.js";
import type { Language } from "./languages.ts";

type Translations = Readonly<Record<string, string>>;
type Templates = LocaleModule["templates"];

/** A file of `catalogues`. An empty translation is one that is still to be written. */
export interface Catalogue {
  /** By the English of a `msg()` call, with `{0}`, `{1}` for its values. */
  readonly interface: Translations;
  /** By the key of one of the kernel's templates. */
  readonly explanations: Translations;
  /** By the English of an error from the code that the page shares with the command. */
  readonly failures: Translations;
}

export const NUMBERED_GAP = /\{(\d+)\}/;

const SOURCES: Record<Exclude<Language, "en">, () => Promise<{ default: Catalogue }>> = {
  de: () => import("./catalogues/de.json"),
  es: () => import("./catalogues/es.json"),
  fr: () => import("./catalogues/fr.json"),
  ja: () => import("./catalogues/ja.json"),
  "pt-BR": () => import("./catalogues/pt-BR.json"),
};

const loaded = new Map<Language, { readonly catalogue: Catalogue; readonly templates: Templates }>();
let current: Language = "en";
let installing: Promise<void> | undefined;

/** The language that `msg()` answers in. */
export function currentLanguage(): Language {
  return current;
}

export function currentCatalogue(): Catalogue | undefined {
  return loaded.get(current)?.catalogue;
}

export function speak(language: Language): void {
  current = language;
}

export function isLoaded(language: Language): boolean {
  return language === "en" || loaded.has(language);
}

export async function loadLanguage(language: Language): Promise<void> {
  if (language === "en" || loaded.has(language)) return;
  const [{ default: catalogue }] = await Promise.all([SOURCES[language](), (installing ??= install())]);
  loaded.set(language, { catalogue, templates: toTemplates(catalogue.interface) });
}

/** The library has one locale for a page, but embeds may differ. So its one locale stands for the current language. */
function install(): Promise<void> {
  const templates = new Proxy<Templates>({}, { get: (_, id: string) => loaded.get(current)?.templates[id] });
  const loadLocale = (): Promise<LocaleModule> => Promise.resolve({ templates });
  return configureLocalization({ sourceLocale: "en", targetLocales: ["current"], loadLocale }).setLocale("current");
}

function toTemplates(translations: Translations): Templates {
  const entries = Object.entries(translations).filter(([, translation]) => translation !== "");
  return Object.fromEntries(
    entries.map(([english, translation]) => [
      generateMsgId(split(english).strings, false),
      { strTag: true, ...split(translation) },
    ]),
  );
}

function split(text: string): { strings: TemplateStringsArray; values: number[] } {
  const parts = text.split(NUMBERED_GAP);
  const raw = parts.filter((_, index) => index % 2 === 0);
  return { strings: Object.assign(raw, { raw }), values: parts.filter((_, index) => index % 2 === 1).map(Number) };
}
