import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { re2Pattern } from "../../../src/plan/functions/string/regex/re2.ts";
import { askKindling, startCaseKernel } from "../../spark/answer.js";

let kernel;
beforeAll(async () => {
  kernel = await startCaseKernel();
});
afterAll(() => kernel.dispose());

const ask = (...statements) =>
  askKindling(kernel, statements.map((sql) => `spark.sql(${JSON.stringify(sql)})`).join(";\n"));

test.each([
  [String.raw`'a' RLIKE r'\Ga'`, String.raw`\G`],
  [String.raw`'a' RLIKE r'\p{InGreek}'`, "InGreek"],
  [String.raw`'b' RLIKE r'(a)?b\1'`, "back-reference"],
  [String.raw`'éÉ' RLIKE r'(?i)(.)\1'`, "beyond ASCII"],
  ["regexp_extract('ab', '(?:(a)|b)+(?!c)')", "within a repetition"],
  ["regexp_replace('b', '(|b)+', '')", "match nothing"],
  ["format_string('%tY', 1L)", "%t"],
  ["format_string('%s', array(1))", "array<int>"],
  ["format_number(1, '0.0E0')", "exponent"],
  ["sentences('陽菜')", "Japanese"],
  ["uuid(1)", "seed"],
  ["input_file_block_start()", "input_file_block_start"],
  ["missing, measure(1)", "metric views"],
  ["hll_sketch_agg(1)", "sketches"],
  ["parse_json('1')", "VARIANT"],
  ["xpath_int('', '')", "XML"],
  ["make_time(1, 2, 3)", "TIME"],
])("%s is refused by name", async (expression, named) => {
  const { message } = await ask(`SELECT ${expression}`);
  expect(message).toContain("[UNSUPPORTED_FEATURE]");
  expect(message).toContain(named);
});

test("a format that does not fit its argument says what to do", async () => {
  const { message } = await ask("SELECT format_string('%.2f', 1.5)");
  expect(message).toContain("Cast it to a double");
});

test("the current database follows USE", async () => {
  const { show } = await ask("CREATE DATABASE atlas", "USE atlas", "SELECT current_database()");
  await ask("USE default");
  expect(show.join()).toContain("atlas");
});

test("everyday patterns stay in the engine, and others leave it", () => {
  expect(re2Pattern(String.raw`^[\w.]+@\w+\.[a-z]{2,}$`, "test")).toBeDefined();
  expect(re2Pattern(String.raw`\s+`, "split")).toBeDefined();
  expect(re2Pattern(String.raw`(?i)(\d+)-x`, "all")).toBeDefined();
  expect(re2Pattern("a$", "all")).toBeUndefined();
  expect(re2Pattern("a*", "all")).toBeUndefined();
  expect(re2Pattern("(?<=a)b", "test")).toBeUndefined();
});

test("a pattern finds the same in the engine as on the executors", async () => {
  const atom = fc.constantFrom("a", "b", ".", "\\s", "\\W", "[^a]", "(?:a|ab)", "(?:b|)", "(?i:É|B)", "\\p{L}");
  const piece = fc.tuple(atom, fc.constantFrom("", "", "+", "*", "?", "+?", "{2}"));
  const pattern = fc.tuple(
    fc.constantFrom("", "^"),
    fc.array(piece, { minLength: 1, maxLength: 3 }),
    fc.constantFrom("", "$"),
  );
  const checks = fc.sample(pattern, { seed: 4, numRuns: 40 }).map((parts) => {
    const text = `r'${parts.flat(2).join("")}'`;
    const uses = (p) =>
      `struct(s RLIKE ${p}, regexp_extract(s, ${p}, 0), regexp_replace(s, ${p}, '<$0>'), split(s, ${p}))`;
    return `if(string(${uses(text)}) = string(${uses(`if(s = s, ${text}, NULL)`)}), NULL, ${text})`;
  });
  const texts = String.raw`VALUES ('abab'), ('aab\n'), ('b a\r\n'), ('Éé😀B'), ('') t(s)`;
  const { show, message } = await ask(
    `SELECT DISTINCT concat_ws(' ', 'same', ${checks.join()}) AS differing FROM ${texts}`,
  );
  expect(show?.slice(3, -1), message).toEqual(["|same     |"]);
});
