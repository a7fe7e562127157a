import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { TEMPLATES } from "../../../src/kernel/explain/messages.ts";
import { LANGUAGES } from "../../../src/ui/locale/languages.ts";
import { failureStrings, interfaceStrings } from "./extract.js";

const byItself = (texts) => Object.fromEntries(texts.map((text) => [text, text]));
const ENGLISH = {
  interface: byItself(interfaceStrings()),
  explanations: TEMPLATES,
  failures: byItself(failureStrings()),
};
const gapsOf = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

describe.each(Object.keys(LANGUAGES).filter((language) => language !== "en"))("the %s catalogue", (language) => {
  const path = fileURLToPath(new URL(`../../../src/ui/locale/catalogues/${language}.json`, import.meta.url));
  const catalogue = JSON.parse(readFileSync(path, "utf8"));
  const entries = Object.entries(ENGLISH).flatMap(([section, texts]) =>
    Object.entries(texts).map(([key, english]) => ({ section, key, english, text: catalogue[section][key] ?? "" })),
  );

  test("lists the strings of the source and no others, as `npm run localize` writes it", async () => {
    const sections = {};
    for (const { section, key, text } of entries) (sections[section] ??= {})[key] = text;
    await expect(`${JSON.stringify(sections, null, 2)}\n`).toMatchFileSnapshot(path);
  });

  test("translates every string", () => {
    expect(entries.filter(({ text }) => text.trim() === "").map(({ english }) => english)).toEqual([]);
  });

  test("keeps every placeholder", () => {
    const differs = ({ english, text }) => text !== "" && gapsOf(english).join() !== gapsOf(text).join();
    expect(entries.filter(differs)).toEqual([]);
  });
});
