import { newCellId } from "../notebook.ts";

// JSON.parse rounds 1711361472123456789 and forgets the point of 1.0, and Node 20 gives a reviver no source text.
// So such a number is held as a string behind a mark, which is random so that no file has it.
const MARK = `number-${newCellId()}:`;
const MARKED = new RegExp(`"${MARK}([^"]*)"`, "g");

/** Parses valid JSON so that `stringifyExact` spells each number as it was. */
export function parseExact(text: string): unknown {
  const token = /"|-?\d[\d.e+-]*/gi;
  let marked = "";
  let copied = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [spelling] = match;
    if (spelling === '"') {
      token.lastIndex = endOfString(text, token.lastIndex);
    } else if (String(Number(spelling)) !== spelling) {
      marked += `${text.slice(copied, match.index)}"${MARK}${spelling}"`;
      copied = token.lastIndex;
    }
  }
  return JSON.parse(marked + text.slice(copied));
}

export function stringifyExact(value: unknown, indent?: string): string {
  return JSON.stringify(value, null, indent).replace(MARKED, "$1");
}

/** One pattern for a whole string would overflow the stack on a large output. */
function endOfString(text: string, from: number): number {
  const stop = /\\.|"/g;
  stop.lastIndex = from;
  for (let match = stop.exec(text); match; match = stop.exec(text)) if (match[0] === '"') return stop.lastIndex;
  return text.length;
}
