import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Our own cases, and what real Spark answered.
 *
 * A file in `cases` holds one case on each line that is not indented; indented lines continue it, and lines that
 * start with `#` are comments. In a `.sql` file a case is statements separated by ` ;; `, and the last gives the
 * answer. In a `.txt` file it is JavaScript, with a statement on each line, and the last is a DataFrame or a value.
 * Every case sees the views of `tables.sql`.
 */
export const FOLDER = import.meta.dirname;

export const TOPICS = readdirSync(join(FOLDER, "cases"));

function entriesOf(path) {
  const lines = readFileSync(path, "utf8").split("\n");
  const text = lines.filter((line) => line.trim() && !line.startsWith("#")).join("\n");
  return text.split(/\n(?=\S)/).filter(Boolean);
}

export const TABLES = entriesOf(join(FOLDER, "tables.sql"));

export function casesOf(topic) {
  return entriesOf(join(FOLDER, "cases", topic));
}

export function recordingPath(topic) {
  return join(FOLDER, "recorded", `${topic}.json`);
}

export function recordingsOf(topic) {
  return existsSync(recordingPath(topic)) ? JSON.parse(readFileSync(recordingPath(topic), "utf8")) : {};
}

/** The case as the JavaScript that a cell runs. */
export function programOf(topic, text) {
  if (!topic.endsWith(".sql")) return text;
  return text
    .split(" ;; ")
    .map((statement) => `spark.sql(${JSON.stringify(statement)})`)
    .join(";\n");
}

/** Without an ordering, rows may come in any order. */
export function isOrdered(text) {
  return /\border by\b[^)]*$|\.(orderBy|sort)\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)(\.(limit|offset)\(\d+\))*$/i.test(
    text,
  );
}
