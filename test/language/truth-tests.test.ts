import { beforeAll, expect, it } from "vitest";
import { buildTypings } from "../../src/host/build/language.ts";
import { createLanguageService } from "../../src/language/index.ts";
import { ROOT } from "../support/build.ts";
import { MISSING_COLUMN_TESTS, MISTAKES, SET_UP } from "../support/truth-values.ts";

let service;
beforeAll(() => {
  service = createLanguageService(buildTypings(ROOT));
});

const marks = (source, about) =>
  service
    .problems({ source, earlier: [SET_UP], live: [] })
    .filter(({ message }) => message.includes(about))
    .map(({ from, to, message }) => [source.slice(from, to), message]);

it.each(MISTAKES)("%s is marked", (source, marked, advice) => {
  expect(marks(source, "A Column is not")).toEqual([[marked, expect.stringContaining(advice)]]);
});

it.each(MISSING_COLUMN_TESTS)("%s is not marked", (source) => {
  expect(marks(source, "")).toEqual([]);
});

it("says what to do about a name that is declared again from itself", () => {
  expect(marks("const df = df.limit(1)", "another name")).toHaveLength(1);
});
