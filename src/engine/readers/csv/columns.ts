import { csvTypeGuesser, type Field, isDatetime, isNumeric, STRING } from "../../../plan/index.ts";
import { dateReading, localDateClassifier } from "./dates.ts";
import type { Kind } from "./kind.ts";
import { areAddresses, evidenceOf, localNumberKind, numberReading, PLAIN_NUMBER, sparkNumberKind } from "./numbers.ts";
import type { CsvOptions } from "./options.ts";
import { type Reading, type Shape, shapeOf, sparkReading } from "./reading.ts";

/** What is known about the columns while a file is scanned. */
export interface Columns {
  /** For each column, the shapes that need no closer look, or undefined if any text will do. */
  shapes(): (readonly Shape[] | undefined)[];
  /** Takes a closer look at a row, and says whether that changed the shapes. */
  observe(fields: readonly (string | null)[]): boolean;
  readings(separator: string): Reading[];
}

export function givenColumns(fields: readonly Field[], options: CsvOptions): Columns {
  const shapes = fields.map(({ type }) => (type.kind === "string" ? undefined : [shapeOf(type, options) ?? []].flat()));
  const readings = fields.map(({ type }) => sparkReading(type, options));
  return { shapes: () => shapes, observe: () => false, readings: () => readings };
}

/** Spark's `inferSchema` over every row, and more: see `numbers.ts` and `dates.ts`. */
export function inferredColumns(names: readonly string[], options: CsvOptions): Columns {
  const classify = classifier(options);
  const columns = names.map(() => new Map<string, Kind>());
  const kindsOf = (column?: Map<string, Kind>): Kind[] => (column?.has("string") ? [] : [...(column?.values() ?? [])]);
  return {
    shapes: () =>
      columns.map((column) =>
        column.has("string")
          ? undefined
          : kindsOf(column).flatMap(({ shape, example, doubts = "" }) =>
              shape && !column.has(doubts) ? { source: shape, marks: example } : [],
            ),
      ),
    observe(fields) {
      let hasChanged = false;
      columns.forEach((column, i) => {
        const text = fields[i];
        if (!text || text === options.nullValue || column.has("string")) return;
        const kind = classify(text);
        // A plus sign or a space changes nothing but the advice for Spark.
        const key = kind.family === "number" && !PLAIN_NUMBER.test(text) ? `${kind.id} *` : kind.id;
        if (column.has(key)) return;
        column.set(key, kind);
        hasChanged = true;
      });
      return hasChanged;
    },
    readings(separator) {
      const found = columns.map(kindsOf).map((kinds) => (areAddresses(kinds) ? [] : kinds));
      const evidence = evidenceOf(found.flat(), separator);
      return names.map((name, i) => {
        const kinds = found[i] ?? [];
        const [first] = kinds;
        if (!first || kinds.some(({ family }) => family !== first.family)) return sparkReading(STRING, options);
        if (first.family === "number") return numberReading(name, kinds, evidence, options);
        return first.family === "date" ? dateReading(name, kinds, options) : sparkReading(first.type, options);
      });
    },
  };
}

function classifier(options: CsvOptions): (text: string) => Kind {
  const guess = csvTypeGuesser(options.shared);
  const localDateKind = localDateClassifier(options);
  const shapes = new Map<string, string | undefined>();
  return (example) => {
    const type = guess(example);
    if (isNumeric(type)) return sparkNumberKind(example, type, options.pointsAreDecimal);
    const local = type.kind === "string" ? (localNumberKind(example, guess) ?? localDateKind(example)) : undefined;
    if (!shapes.has(type.kind)) shapes.set(type.kind, shapeOf(type, options)?.source);
    return (
      local ?? {
        id: type.kind,
        family: isDatetime(type) ? "date" : "other",
        type,
        example,
        shape: shapes.get(type.kind),
      }
    );
  };
}
