import { type DataType, isDatetime, type StructType } from "../../types.ts";
import { type Decimal, formatValue, type Row, type Value } from "../../values/index.ts";
import { datetimeWriter, decimalText, flag, type FormatOptions, option } from "../formats/index.ts";
import { dialectOf, trimmer } from "./dialect.ts";

type Writer = (value: Value) => string;

/** A writer of what follows a comma or an arrow: after a space, unless it is a null that shows as nothing. */
function spaced(type: DataType, options: FormatOptions): Writer {
  const write = writer(type, options);
  const { nullValue } = dialectOf(options);
  return (value) => (value === null ? nullValue && ` ${nullValue}` : ` ${write(value)}`);
}

function writer(type: DataType, options: FormatOptions): Writer {
  const list = (items: readonly string[]): string => items.join(",").replace(/^ /, "");
  if (isDatetime(type)) {
    const write = datetimeWriter(type, options);
    return (value) => write(value as Date);
  }
  switch (type.kind) {
    case "decimal":
      return (value) => decimalText(value as Decimal);
    case "array": {
      const write = spaced(type.element, options);
      return (value) => `[${list((value as Value[]).map(write))}]`;
    }
    case "map": {
      const [writeKey, writeItem] = [spaced(type.key, options), spaced(type.value, options)];
      return (value) =>
        `{${list(Array.from(value as Map<Value, Value>, ([key, item]) => `${writeKey(key)} ->${writeItem(item)}`))}}`;
    }
    case "struct": {
      const writers = type.fields.map((field) => spaced(field.type, options));
      return (value) => `{${list(writers.map((write, i) => write((value as Row<Value>).get(i))))}}`;
    }
    default:
      return (value) => formatValue(value, type);
  }
}

/** Writes a row as one record, without a line break. */
export function csvWriter({ fields }: StructType, options: FormatOptions): (row: Row<Value>) => string {
  const { separator, quote, escape, nullValue } = dialectOf(options);
  const trim = trimmer(flag(options, "ignoreLeadingWhiteSpace", true), flag(options, "ignoreTrailingWhiteSpace", true));
  const [quotesAll, emptyValue] = [flag(options, "quoteAll"), option(options, "emptyValue") ?? '""'];
  const special = [separator, "\n", "\r", ...(flag(options, "escapeQuotes", true) ? [quote] : [])];
  const writers = fields.map((field) => writer(field.type, options));
  const protect = (text: string, position: number): string => {
    const looksLikeComment = position === 0 && text.startsWith("#");
    if (!quote || !(quotesAll || looksLikeComment || special.some((part) => text.includes(part)))) return text;
    return (
      quote + Array.from(text, (part) => (part === quote || part === escape ? escape + part : part)).join("") + quote
    );
  };
  return (row) =>
    writers
      .map((write, i) => {
        const value = row.get(i);
        const text = value === null ? nullValue : trim(write(value));
        return value !== null && text === "" ? emptyValue : protect(text, i);
      })
      .join(separator);
}
