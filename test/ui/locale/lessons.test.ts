import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LANGUAGES } from "../../../src/ui/locale/languages.ts";

const LESSONS = new URL("../../../public/lessons/", import.meta.url);
const others = Object.keys(LANGUAGES).filter((language) => language !== "en");
const read = (path) => readFileSync(new URL(path, LESSONS), "utf8");
const translated = others.flatMap((language) =>
  readdirSync(new URL(language, LESSONS)).map((name) => [language, name]),
);

/** Every fenced block with its tags. A hint's words are translated, so only its place counts. */
const codeOf = (text) =>
  [...text.matchAll(/^(`{3,})(.*)\n[^]*?^\1$/gm)].map(([block, , tags]) => (tags.startsWith("md") ? tags : block));

test.each(translated)("%s/%s has the code and the rules of the English lesson", (language, name) => {
  const [english, translation] = [read(`en/${name}`), read(`${language}/${name}`)];
  expect(codeOf(english).length).toBeGreaterThan(0);
  expect(codeOf(translation)).toEqual(codeOf(english));
  expect(/^rules:.*/m.exec(translation)?.[0]).toBe(/^rules:.*/m.exec(english)?.[0]);
});

test.each(others)("the %s tour calls the buttons what the page calls them", (language) => {
  const words = JSON.parse(read(`../../src/ui/locale/catalogues/${language}.json`)).interface;
  const tour = read(`${language}/01-tour.md`);
  for (const name of ["Run all", "Undo", "Inspect", "Rules", "Portable"]) expect(tour).toContain(`**${words[name]}**`);
});
