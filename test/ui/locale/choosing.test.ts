import { expect, test } from "vitest";
import { courseIn, editionsOf } from "../../../src/ui/locale/editions.ts";
import { matchLanguage } from "../../../src/ui/locale/languages.ts";

test.each([
  [["de-AT"], "de"],
  [["pt"], "pt-BR"],
  [["PT_pt"], "pt-BR"],
  [["it", "fr-CA", "en"], "fr"],
  [["en-GB", "ja"], "en"],
  [["", "constructor"], "en"],
])("%j is read as %s", (tags, language) => {
  expect(matchLanguage(tags)).toBe(language);
});

const course = (language, ...paths) =>
  courseIn(language, editionsOf(paths.map((path) => ({ path, title: path })))).map(({ notebook }) => notebook.path);

test("a course lists each lesson once and in order, translated where it can be", () => {
  const paths = ["about.md", "c/de/10.md", "c/en/2.md", "c/en/10.md", "c/fr/2.md", "c/fr/11.md"];
  expect(course("de", ...paths)).toEqual(["about.md", "c/en/2.md", "c/de/10.md", "c/fr/11.md"]);
  expect(course("ja", ...paths)).toEqual(["about.md", "c/en/2.md", "c/en/10.md", "c/fr/11.md"]);
});

test("a folder is no language's when it stands alone", () => {
  expect(course("de", "1.md", "de/1.md", "ml/1.md")).toEqual(["1.md", "de/1.md", "ml/1.md"]);
});
