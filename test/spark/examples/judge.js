import { exampleType, PACK, shellText } from "./printing.js";
import { reasonFor, reasonForError } from "./reasons.js";

const REFUSAL = /is not supported in Kindling/;

/** Runs one example, and says how its answer compares with the documented one. */
export async function judge(kernel, { query, columns, rows: expected }) {
  const { stdout, error } = await kernel.run(`{
    ${PACK}
    const result = spark.sql(${JSON.stringify(query)});
    console.log(JSON.stringify({ fields: result.schema.fields, rows: pack(await result.collect()) }));
  }`);
  if (error) return judgeError(query, expected, error.evalue);

  const { fields, rows } = JSON.parse(stdout);
  const actual = rows.map((row) => row.map((value, i) => shellText(value, fields[i].type)).join("\t"));
  if (comparable(actual, query) !== comparable(expected, query)) {
    const reason = reasonFor(query, expected, actual);
    if (reason) return { outcome: "listed", detail: `  ${reason}` };
    return { outcome: "differs", detail: sideBySide(expected, actual) };
  }
  const heading = fields.map(({ name, type }) => [name, exampleType(type)]);
  const agrees = columns.length === 0 || JSON.stringify(heading) === JSON.stringify(columns);
  return agrees ? { outcome: "match" } : { outcome: "renamed", detail: sideBySide(columns, heading) };
}

function judgeError(query, expected, message) {
  if (expected.join() === message) return { outcome: "match" };
  const reason = reasonForError(query, message);
  if (reason) return { outcome: "listed", detail: `  ${reason}` };
  return { outcome: REFUSAL.test(message) ? "refused" : "failed", detail: `  ${message}` };
}

/** The documentation trims each line, and without ORDER BY its order of rows is one of many. */
function comparable(rows, query) {
  const lines = rows.flatMap((row) => row.split("\n")).map((line) => line.trim());
  const isOrdered = /\border by\b[^)]*$/i.test(query);
  return (isOrdered ? lines : lines.sort()).filter(Boolean).join("\n");
}

function sideBySide(expected, actual) {
  return `  Spark:    ${JSON.stringify(expected)}\n  Kindling: ${JSON.stringify(actual)}`;
}
