import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel } from "../../support/kernel.ts";
import { askKindling } from "../answer.js";
import { ADVICE, ADVICE_RECORDING, fileName, following, SETTLED, withSemicolons } from "./advice-cases.js";

const recordings = JSON.parse(readFileSync(ADVICE_RECORDING, "utf8"));

let kernel;
beforeAll(async () => {
  const files = Object.entries({ ...ADVICE, ...SETTLED }).map(([name, { file }]) => [fileName(name), file]);
  kernel = await startKernel({ files: Object.fromEntries(files) });
});
afterAll(() => kernel.dispose());

/** Spark's answer, if it was recorded for the advice as it is now. */
function sparkAnswer(name, advice) {
  const { program, ...answer } = recordings[name] ?? {};
  expect(program, "Record it with: node test/spark/csv/record.js").toBe(following(fileName(name), advice));
  return answer;
}

async function noticesOf(name) {
  return (await kernel.run(`${following(fileName(name), {})}.columns`)).stderr;
}

test.each(Object.entries(ADVICE))("%s: Spark, doing as the notices say, gives our table", async (name, advice) => {
  const notices = await noticesOf(name);
  const needs = notices.match(/Spark would [^\n]*/g).join("\n");
  const named = [...needs.matchAll(/"([a-z][A-Za-z]{2,})"(?: set to ("[^"\n]+"|"))?(?=[ ,.])/g)];
  const options = named.map(([, key, value = "true"]) => [key, value === '"' ? value : JSON.parse(value)]);
  expect({
    options: Object.fromEntries(options),
    removes: needs.includes("removed"),
    hasSchema: needs.includes("a schema"),
    setting: /spark\.sql[\w.]+\w/.exec(needs)?.[0],
    conversion: /F\.translate.*\)/.exec(needs)?.[0],
  }).toEqual({
    options: advice.options ?? {},
    removes: advice.removed !== undefined,
    hasSchema: advice.schema !== undefined,
    setting: advice.setting,
    conversion: advice.conversion,
  });
  expect(await askKindling(kernel, following(fileName(name), {}))).toEqual(sparkAnswer(name, advice));
});

test.each(Object.entries(SETTLED))("%s: the advice gives the values, here and in Spark", async (name, advice) => {
  const notices = await noticesOf(name);
  expect(notices).toContain("`v` stays text");
  const quoted = Object.entries(advice.options ?? {}).flatMap((pair) => pair.map((text) => `"${text}"`));
  for (const text of advice.conversion ? [advice.conversion] : quoted) expect(notices).toContain(text);
  const answer = await askKindling(kernel, following(fileName(name), withSemicolons(advice)));
  expect(answer.show.slice(3, -1).map((line) => line.split("|")[1].trim())).toEqual(advice.values);
  expect(answer).toEqual(sparkAnswer(name, withSemicolons(advice)));
});
