// Records real Spark's answers. With no arguments it asks every case again; with topics, only their new cases.
import { writeFileSync } from "node:fs";
import { casesOf, programOf, recordingPath, recordingsOf, TOPICS } from "../cases.js";
import { askSpark } from "./spark.js";

const chosen = process.argv.slice(2);
const topics = (chosen.length > 0 ? chosen : TOPICS).map((topic) => ({
  topic,
  cases: casesOf(topic),
  known: chosen.length > 0 ? recordingsOf(topic) : {},
}));
const questions = topics.flatMap(({ topic, cases, known }) =>
  cases.filter((text) => !known[text]).map((text) => ({ text, known, program: programOf(topic, text) })),
);

askSpark(questions.map(({ program }) => program)).forEach((answer, i) => {
  const { text, known } = questions[i];
  if ("unjudged" in answer) {
    console.error(`PySpark could not run: ${text}\n  ${answer.unjudged}`);
    process.exitCode = 1;
  } else {
    known[text] = answer;
  }
});

for (const { topic, cases, known } of topics) {
  const lines = [...new Set(cases)]
    .filter((text) => known[text])
    .map((text) => `${JSON.stringify(text)}: ${JSON.stringify(known[text])}`);
  writeFileSync(recordingPath(topic), `{\n${lines.join(",\n")}\n}\n`);
}
console.log(`Recorded ${questions.length} answers.`);
