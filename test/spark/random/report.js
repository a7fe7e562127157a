import { isDeepStrictEqual } from "node:util";
import { comparable } from "../answer.js";
import { isOrdered } from "./queries.js";

const rowsOf = ({ show }) => show.slice(3, -1).map((line) => line.split("|").slice(1, -1));
const columnOf = (rows, position) => rows.map((cells) => cells[position].trimEnd());
const fieldsOf = ({ schema }) =>
  schema
    .join("")
    .split(/ \|-- (?=c\d+:)/)
    .slice(1);
const summary = (answer) => answer.show?.join("\n") ?? answer.message ?? answer.unjudged;

/** How the two answers differ, narrowed to the columns at fault where that can be told. Undefined if they agree. */
export function difference(query, spark, kindling) {
  const [expected, actual] = [spark, kindling].map((answer) => comparable(answer, isOrdered(query)));
  if (isDeepStrictEqual(expected, actual)) return undefined;
  const columns = spark.show && kindling.show ? columnDifferences(expected, actual) : [];
  return columns.join("\n") || `Spark:\n${summary(spark)}\nKindling:\n${summary(kindling)}`;
}

function columnDifferences(...answers) {
  const [fields, rows] = [answers.map(fieldsOf), answers.map(rowsOf)];
  if (rows[0].length !== rows[1].length) return [];
  return fields[0].flatMap((field, i) => {
    const values = rows.map((table) => columnOf(table, i));
    if (field !== fields[1][i]) return [`Spark:    ${field}`, `Kindling: ${fields[1][i]}`];
    if (isDeepStrictEqual(values[0].toSorted(), values[1].toSorted())) return [];
    return [`Spark:    c${i} = ${values[0].join(" | ")}`, `Kindling: c${i} = ${values[1].join(" | ")}`];
  });
}
