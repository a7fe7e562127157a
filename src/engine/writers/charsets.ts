import { illegalArgument, unsupported } from "../../plan/index.ts";

export interface Charset {
  /** What a file starts with. */
  readonly mark?: string;
  encode(text: string): Uint8Array;
}

function utf16(littleEndian: boolean): Charset["encode"] {
  return (text) => {
    const view = new DataView(new ArrayBuffer(2 * text.length));
    for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
    return new Uint8Array(view.buffer);
  };
}

/** Spark would write a question mark for a character that is missing. */
function firstCodePoints(name: string, count: number): Charset["encode"] {
  return (text) =>
    Uint8Array.from(text, (character) => {
      if (character.charCodeAt(0) < count) return character.charCodeAt(0);
      throw illegalArgument(`${name} has no character "${character}". Leave out the option encoding to write UTF-8.`);
    });
}

const CHARSETS: Readonly<Record<string, Charset>> = {
  "UTF-8": { encode: (text) => new TextEncoder().encode(text) },
  "UTF-16": { encode: utf16(false), mark: "\uFEFF" },
  "UTF-16BE": { encode: utf16(false) },
  "UTF-16LE": { encode: utf16(true) },
  "ISO-8859-1": { encode: firstCodePoints("ISO-8859-1", 256) },
  "US-ASCII": { encode: firstCodePoints("US-ASCII", 128) },
};

export function charsetNamed(name = "UTF-8"): Charset {
  const bare = (text: string): string => text.toUpperCase().replace(/[-_]/g, "");
  const [, charset] = Object.entries(CHARSETS).find(([known]) => bare(known) === bare(name)) ?? [];
  if (charset) return charset;
  throw unsupported(`Writing in the encoding "${name}"`, `Use one of ${Object.keys(CHARSETS).join(", ")}.`);
}
