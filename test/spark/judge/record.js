// Records real Spark's answers. With no arguments it asks every case again; with topics, only their new cases.
// The topic `random` is the generator's recorded queries, `reading` the files that Spark writes and reads,
// `writing` what it reads from ours, and `lessons` the PySpark in the course.
import { writeFileSync } from "node:fs";
import { recordLessons } from "../../lessons/record.js";
import { casesOf, programOf, recordingPath, recordingsOf, TOPICS } from "../cases.js";
import { recordReading } from "../reading/record.js";
import { recordRandomQueries } from "../random/recording.js";
import { recordWriting } from "../writing/record.js";
import { askSpark } from "./spark.js";

const chosen = process.argv.slice(2);
if (chosen.length === 0 || chosen.includes("random")) recordRandomQueries();
if (chosen.length === 0 || chosen.includes("reading")) recordReading();
if (chosen.length === 0 || chosen.includes("writing")) recordWriting();
if (chosen.length === 0 || chosen.includes("lessons")) recordLessons();

const topics = (
  chosen.length > 0 ? chosen.filter((topic) => !["random", "reading", "writing", "lessons"].includes(topic)) : TOPICS
).map((topic) => ({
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
console.log(`Recorded the answers to ${questions.length} cases.`);
