import { typeName, type Value } from "../../../plan/index.ts";
import { counted, unreadable } from "../failures.ts";
import { lineAt } from "../text.ts";
import type { CsvOptions } from "./options.ts";
import type { Reading } from "./reading.ts";
import { type CsvRecord, isEmptyRow, records } from "./records.ts";
import type { Block } from "./scan.ts";
import { byteLength, type CsvSource, excerpt, textOf } from "./source.ts";

/** The table that rows go into. */
export interface Target {
  readonly table: string;
  /** Of the columns that the file fills. */
  readonly names: readonly string[];
  readonly readings: readonly Reading[];
  /** Where the column for a malformed row's text stands among them, or -1. */
  readonly corruptColumn: number;
  readonly hasSchema: boolean;
}

/** Words a notice, from the number of rows and the line of the first. */
type Wording = (rows: string, where: string) => string;

/** Reads the blocks that DuckDB would misread, under Spark's modes, and keeps count of what that costs. */
export class IrregularRows {
  readonly #findings = new Map<string, { count: number; readonly line: number; readonly wording: Wording }>();

  constructor(
    private readonly source: CsvSource,
    private readonly target: Target,
    private readonly options: CsvOptions,
  ) {}

  /** The block's values by column. */
  read({ start, end }: Block): Value[][] {
    const { bytes, readRecord } = this.source;
    const { readings, corruptColumn } = this.target;
    const text = textOf(bytes, start, end);
    const columns = Array.from({ length: readings.length + (corruptColumn < 0 ? 0 : 1) }, (): Value[] => []);
    for (const record of records(readRecord, text)) {
      const row = this.#rowOf(record, () => lineAt(bytes, start + byteLength(text.slice(0, record.start))));
      row?.forEach((value, i) => columns[i]?.push(value));
    }
    return columns;
  }

  notices(): string[] {
    return [...this.#findings.values()].map(({ count, line, wording }) =>
      wording(counted(count, "row"), `${this.source.path} (${count > 1 ? "first on " : ""}line ${line})`),
    );
  }

  #rowOf(record: CsvRecord, line: () => number): Value[] | undefined {
    const { names, readings, corruptColumn, hasSchema } = this.target;
    const { mode, nullValue } = this.options;
    const note = (key: string, wording: Wording): void => {
      const finding = this.#findings.get(key) ?? { count: 0, line: line(), wording };
      finding.count++;
      this.#findings.set(key, finding);
    };
    // What Spark itself wrote is no spreadsheet, and its empty rows are rows of nulls.
    if (isEmptyRow(record) && !hasSchema && mode === undefined && !/(^|\/)part-\d+[^/]*$/.test(this.source.path)) {
      note(
        "empty",
        (rows, where) =>
          `Skipped ${rows} with only empty fields in ${where}. Spark keeps such rows as nulls, and so does the option "mode" set to "PERMISSIVE".`,
      );
      return undefined;
    }
    if (record.isUnclosed) {
      note(
        "quote",
        (rows, where) =>
          `A quote is never closed in ${rows} of ${where}, so the field ends with its line. The file may be cut short.`,
      );
    }

    const { fields } = record;
    const values = readings.map(({ read }, i) => {
      const text = fields[i] ?? nullValue;
      return text === nullValue ? null : read(text);
    });
    const unread = values.indexOf(undefined);
    const isMalformed = unread >= 0 || fields.length !== readings.length;
    if (isMalformed && mode === "FAILFAST") throw this.#failure(record, unread, line());
    if (isMalformed && mode === "DROPMALFORMED") {
      note("dropped", (rows, where) => `DROPMALFORMED dropped ${rows} of ${where}.`);
      return undefined;
    }
    if (isMalformed && corruptColumn < 0) {
      if (fields.length < readings.length) {
        note(
          "short",
          (rows, where) =>
            `There are fewer fields than columns in ${rows} of ${where}. As in Spark, the missing ones are null.`,
        );
      } else if (fields.slice(readings.length).some(Boolean)) {
        note(
          "long",
          (rows, where) =>
            `There are more fields than columns in ${rows} of ${where}. As in Spark, the extra ones are left out.`,
        );
      }
    }
    readings.forEach(({ type }, i) => {
      const text = fields[i] ?? "";
      if (values[i] === undefined && corruptColumn < 0) {
        note(
          `value ${i}`,
          (rows, where) =>
            `The column \`${names[i]}\` is not ${typeName(type)} in ${rows} of ${where}, such as ${excerpt(text)}. As in Spark, such values become null.`,
        );
      } else if (type.kind === "decimal" && hasSchema && !this.options.decimalMark && /,\d\d?$/.test(text)) {
        note(
          `comma ${i}`,
          (rows, where) =>
            `As in Spark, the comma of ${excerpt(text)} was ignored in ${rows} of ${where}. For decimal commas, set the option "locale" to "de-DE".`,
        );
      }
    });
    const row = values.map((value) => value ?? null);
    if (corruptColumn >= 0) row.splice(corruptColumn, 0, isMalformed ? record.text : null);
    return row;
  }

  #failure({ fields, text }: CsvRecord, unread: number, line: number): Error {
    const { names, readings } = this.target;
    const type = readings[unread]?.type;
    const cause = type
      ? `${excerpt(fields[unread] ?? "")} is not ${typeName(type)}, as the column \`${names[unread]}\` needs`
      : `it has ${counted(fields.length, "field")}, not ${readings.length}`;
    return unreadable(
      this.source.path,
      `[MALFORMED_RECORD_IN_PARSING] Line ${line} is malformed, ${excerpt(text)}: ${cause}. Parse Mode: FAILFAST. ` +
        "To get nulls instead, set the option 'mode' to 'PERMISSIVE'.",
    );
  }
}
