import { flag, type FormatOptions, option } from "../formats/index.ts";
import { type Dialect, dialectOf, trimmer } from "./dialect.ts";

function fieldEnd(line: string, from: number, { separator }: Dialect): number {
  const end = line.indexOf(separator, from);
  return end < 0 ? line.length : end;
}

/** After a stray quote, the field keeps its quotes and runs to the next separator. */
function readQuoted(line: string, start: number, dialect: Dialect): [text: string, end: number] {
  const { quote, escape } = dialect;
  let text = "";
  for (let i = start + 1; i < line.length; i++) {
    const [character, next] = [line.charAt(i), line[i + 1]];
    if (character === escape && (next === quote || next === escape)) {
      text += line.charAt(++i);
    } else if (character === quote) {
      const end = fieldEnd(line, i + 1, dialect);
      return [line.slice(i + 1, end).trim() === "" ? text : quote + text + line.slice(i, end), end];
    } else {
      text += character;
    }
  }
  return [text, line.length];
}

/** Splits one record into its fields. A field that is empty and not quoted is null. */
export function csvSplitter(options: FormatOptions): (line: string) => (string | null)[] {
  const dialect = dialectOf(options);
  const trimsStart = flag(options, "ignoreLeadingWhiteSpace");
  const [trimStart, trim] = [
    trimmer(trimsStart, false),
    trimmer(trimsStart, flag(options, "ignoreTrailingWhiteSpace")),
  ];
  const emptyValue = option(options, "emptyValue") ?? "";
  return (line) => {
    const fields: (string | null)[] = [];
    for (let start = 0; start <= line.length;) {
      const plainEnd = fieldEnd(line, start, dialect);
      const plain = line.slice(start, plainEnd);
      const opening = plainEnd - trimStart(plain).length;
      const isQuoted = line[opening] === dialect.quote;
      const [text, end] = isQuoted ? readQuoted(line, opening, dialect) : [trim(plain), plainEnd];
      fields.push(text || (isQuoted ? emptyValue : null));
      start = end + dialect.separator.length;
    }
    return fields;
  };
}
