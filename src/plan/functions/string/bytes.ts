import { runtimeError } from "../helpers.ts";

const CHARSETS = ["iso-8859-1", "us-ascii", "utf-16", "utf-16be", "utf-16le", "utf-32", "utf-8"] as const;
const BYTE_ORDER_MARK = "\ufeff";

type Charset = (typeof CHARSETS)[number];

function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Decodes, with U+FFFD for what is malformed. */
export function lenientText(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

export function strictText(bytes: Uint8Array, encoding = "utf-8"): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return null;
  }
}

function charsetOf(name: string, functionName: string): Charset {
  const charset = CHARSETS.find((known) => known === name.toLowerCase());
  if (charset) return charset;
  const message = `The value of parameter(s) \`charset\` in \`${functionName}\` is invalid: expects one of the ${CHARSETS.join(", ")}, but got ${name}.`;
  throw runtimeError("SparkIllegalArgumentException", "INVALID_PARAMETER_VALUE.CHARSET", message);
}

function malformed(functionName: string, charset: string): never {
  const message = `Invalid value found when performing \`${functionName}\` with ${charset}.`;
  throw runtimeError("SparkRuntimeException", "MALFORMED_CHARACTER_CODING", message);
}

function bigEndian(codes: readonly number[], width: number): Uint8Array {
  return Uint8Array.from(
    codes.flatMap((code) => Array.from({ length: width }, (_, i) => code >> (8 * (width - 1 - i)))),
  );
}

export function encode(text: string, name: string): Uint8Array {
  const charset = charsetOf(name, "encode");
  if (charset === "utf-8" || text === "") return utf8(text);
  if (charset === "utf-32")
    return bigEndian(
      Array.from(text, (character) => character.codePointAt(0) ?? 0),
      4,
    );
  const units = (charset === "utf-16" ? BYTE_ORDER_MARK + text : text).split("").map((unit) => unit.charCodeAt(0));
  if (charset === "utf-16le") return bigEndian(units.reverse(), 2).reverse();
  if (charset.startsWith("utf-16")) return bigEndian(units, 2);
  const limit = charset === "us-ascii" ? 0x7f : 0xff;
  return units.some((unit) => unit > limit) ? malformed("encode", name) : Uint8Array.from(units);
}

function decodeUtf32(bytes: Uint8Array): string | null {
  if (bytes.length % 4 !== 0) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittleEndian = bytes.length > 0 && view.getUint32(0, true) === 0xfeff;
  const codes = Array.from({ length: bytes.length / 4 }, (_, i) => view.getUint32(i * 4, isLittleEndian));
  return codes.some((code) => code > 0x10ffff) ? null : codes.map((code) => String.fromCodePoint(code)).join("");
}

function decodeAs(bytes: Uint8Array, charset: Charset): string | null {
  switch (charset) {
    case "us-ascii":
      return bytes.some((byte) => byte > 0x7f) ? null : lenientText(bytes);
    case "iso-8859-1":
      return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
    case "utf-16":
      return strictText(bytes, bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-16be");
    case "utf-32":
      return decodeUtf32(bytes);
    default:
      return strictText(bytes, charset);
  }
}

export function decode(bytes: Uint8Array, name: string): string {
  const charset = charsetOf(name, "decode");
  const text = decodeAs(bytes, charset) ?? malformed("decode", name);
  return /^utf-(16|32)$/.test(charset) && text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}
