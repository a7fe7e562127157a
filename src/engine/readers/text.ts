import { illegalArgument } from "../../plan/index.ts";
import { joinBytes } from "../bytes.ts";
import { unreadable } from "./failures.ts";
import { isUtf8 } from "./utf8.ts";

export interface Utf8 {
  /** Valid UTF-8 without a byte-order mark. */
  readonly bytes: Uint8Array;
  /** What the file was saved in. */
  readonly encoding: string;
  readonly notice?: string;
}

const UTF8 = "UTF-8";
/** Longer strings each get memory pages of their own, which costs more than decoding them. */
export const PIECE_BYTES = 60_000;
const SAMPLE_BYTES = 1 << 16;
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];
const JAVA_NAMES: Readonly<Record<string, string>> = { cp932: "Shift_JIS", ms936: "GBK", ms949: "EUC-KR" };

export function decodeText(
  path: string,
  bytes: Uint8Array,
  encoding: string | undefined,
  notify: (notice: string) => void,
): string {
  const utf8 = toUtf8(path, bytes, encoding);
  if (utf8.notice) notify(utf8.notice);
  return new TextDecoder().decode(utf8.bytes);
}

/** A text file as UTF-8, from the given encoding or else a detected one. UTF-8 itself is not copied. */
export function toUtf8(path: string, bytes: Uint8Array, given?: string): Utf8 {
  const wide = wideEncoding(path, bytes);
  if (given === undefined && !wide) checkIsText(path, bytes);
  const expected = given === undefined ? (wide ?? UTF8) : knownEncoding(given, wide);
  const isValid = decodes(bytes, expected);
  if (isValid && expected === UTF8) {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return { bytes: bytes.subarray(hasMark ? 3 : 0), encoding: UTF8 };
  }
  if (given !== undefined) {
    const notice = `${path} has bytes that are not ${given}. As in Spark, they became \uFFFD. Check the option "encoding".`;
    return { bytes: transcode(bytes, expected), encoding: expected, notice: isValid ? undefined : notice };
  }
  if (wide && !isValid) throw unreadable(path, `It starts as ${wide} text, but is damaged or cut short.`);
  const encoding = wide ?? legacyEncoding(path, bytes);
  const more = wide ? '"multiLine"' : "the setting spark.sql.legacy.javaCharsets";
  const doubt = wide ? "" : " If letters look wrong, name another, such as windows-1250, windows-1251, GBK or EUC-KR.";
  const notice = `${path} was read as ${encoding}. Spark would need the option "encoding" set to "${encoding}", and ${more}.${doubt}`;
  return { bytes: transcode(bytes, encoding), encoding, notice };
}

/** The number of the line that holds a byte. */
export function lineAt(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let i = 0; i < offset; i++) {
    if (bytes[i] === LINE_FEED || (bytes[i] === CARRIAGE_RETURN && bytes[i + 1] !== LINE_FEED)) line++;
  }
  return line;
}

function knownEncoding(name: string, wide: string | undefined): string {
  if (/^utf-?16$/i.test(name)) return wide ?? "UTF-16BE";
  try {
    const { encoding } = new TextDecoder(JAVA_NAMES[name.toLowerCase()] ?? name);
    return encoding === "utf-8" ? UTF8 : encoding;
  } catch {
    throw illegalArgument(
      `[INVALID_PARAMETER_VALUE.CHARSET] Got "${name}" for the option encoding, ` +
        "expected one such as UTF-8, UTF-16, ISO-8859-1, windows-1252 or Shift_JIS.",
    );
  }
}

/** UTF-16 shows by its byte-order mark, or else by the zero that every other byte of Latin text is. */
function wideEncoding(path: string, bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 4).join();
  if (start === "255,254,0,0" || start === "0,0,254,255") throw unreadable(path, "It is UTF-32. Save it as UTF-8.");
  if (start.startsWith("255,254")) return "UTF-16LE";
  if (start.startsWith("254,255")) return "UTF-16BE";
  const sample = bytes.subarray(0, 1024);
  const [even = 0, odd = 0] = [0, 1].map((side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(even, odd) <= sample.length / 4 || Math.min(even, odd) > sample.length / 50) return undefined;
  return odd > even ? "UTF-16LE" : "UTF-16BE";
}

function checkIsText(path: string, bytes: Uint8Array): void {
  const sample = bytes.subarray(0, 4096);
  // The byte 1 is left out because Hive separates fields with it.
  const controls = sample.filter((byte) => byte < 9 && byte !== 1).length;
  if (controls > 2 + sample.length / 100) throw unreadable(path, "It is not text: it holds binary data.");
}

function* pieces(bytes: Uint8Array, encoding: string, fatal = false): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal });
  for (let start = 0; start < bytes.length;) {
    // A decoder that need not remember half a character is several times as fast.
    const end = encoding === UTF8 ? characterStart(bytes, start + PIECE_BYTES) : start + PIECE_BYTES;
    yield decoder.decode(bytes.subarray(start, end), { stream: encoding !== UTF8 });
    start = end;
  }
  yield decoder.decode();
}

/** The start of the UTF-8 character at an offset, or the end of the bytes. */
export function characterStart(bytes: Uint8Array, offset: number): number {
  let start = Math.min(offset, bytes.length);
  while (start > offset - 3 && ((bytes[start] ?? 0) & 0xc0) === 0x80) start--;
  return start;
}

function decodes(bytes: Uint8Array, encoding: string): boolean {
  if (encoding === UTF8) return isUtf8(bytes);
  try {
    const texts = pieces(bytes, encoding, true);
    while (!texts.next().done);
    return true;
  } catch {
    return false;
  }
}

function transcode(bytes: Uint8Array, encoding: string): Uint8Array {
  return joinBytes(Array.from(pieces(bytes, encoding), (text) => new TextEncoder().encode(text)));
}

/** Chooses for a file that is not valid UTF-8. One that mostly is has been damaged, and any choice would garble it. */
function legacyEncoding(path: string, bytes: Uint8Array): string {
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const sample = bytes.subarray(Math.max(first - 1, 0), characterStart(bytes, first + SAMPLE_BYTES));
  const asUtf8 = new TextDecoder().decode(sample);
  if (count(asUtf8, /[\x80-\uFFFC]/g) >= count(asUtf8, /\uFFFD/g)) {
    const line = lineAt(bytes, firstInvalid(bytes));
    throw unreadable(
      path,
      `Line ${line} is not UTF-8, unlike other text in it. Mend it, or set the option "encoding".`,
    );
  }
  // Ä, Ö, Ü and their like have the bytes of half-width katakana.
  if (/^[\s -~ÄÅÆÖØÜß-ÿ]*$/.test(new TextDecoder("windows-1252").decode(sample))) return "windows-1252";
  const isJapanese = looksJapanese(new TextDecoder("Shift_JIS").decode(sample)) && decodes(bytes, "Shift_JIS");
  return isJapanese ? "Shift_JIS" : "windows-1252";
}

/** Accented Latin letters may decode as kanji too, but then they stand alone inside Latin words. */
function looksJapanese(text: string): boolean {
  const runs =
    text.match(/[A-Za-z]?(?:[\u3000-\u30FF\u4E00-\u9FFF\uFF01-\uFF5E]+|[\uFF61-\uFF9F]{3,})[A-Za-z]?/g) ?? [];
  const words = runs.filter(
    (run) => /[\u3000-\u30FF]/.test(run) || !/[a-z]|^[A-Z][^A-Z][A-Z]?$|^[^A-Z][A-Z]$/.test(run),
  );
  return 2 * count(words.join(""), /[\x80-\uFFFF]/g) > count(text, /[\x80-\uFFFF]/g);
}

function firstInvalid(bytes: Uint8Array): number {
  const again = transcode(bytes, UTF8);
  const skipped = bytes[0] === 0xef && again[0] !== 0xef ? 3 : 0;
  return skipped + again.findIndex((byte, i) => byte !== bytes[i + skipped]);
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
