import { Parser } from "saxen";

/** An attribute's value, by its name without a prefix. */
export type Attributes = (name: string) => string | undefined;

/** Elements are named without their prefix, since writers differ in prefixes and even in namespaces. */
export interface XmlListener {
  open(name: string, attribute: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const PIECE_BYTES = 65_536;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function parseXml(bytes: Uint8Array, listener: XmlListener): void {
  Array.from(parseXmlInPieces(bytes, listener));
}

/** Pauses after each piece, so that a caller can take what it has heard so far, or stop. */
export function* parseXmlInPieces(bytes: Uint8Array, listener: XmlListener): Generator<void> {
  const parser = new Parser()
    .on("openTag", (name, attributes) => listener.open(localName(name), (key) => attributeOf(attributes(), key)))
    .on("text", (text) => listener.text?.(withoutEntities(text)))
    .on("cdata", (text) => listener.text?.(text))
    .on("closeTag", (name) => listener.close?.(localName(name)));
  const decoder = new TextDecoder(encodingOf(bytes));
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    parser.write(decoder.decode(bytes.subarray(start, start + PIECE_BYTES), { stream: true }));
    yield;
  }
  parser.end();
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return "UTF-16LE";
  return bytes[0] === 0xfe || bytes[0] === 0 ? "UTF-16BE" : "UTF-8";
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function attributeOf(attributes: Readonly<Record<string, string>>, name: string): string | undefined {
  const isPrefixed = (key: string): boolean => localName(key) === name && !key.startsWith("xmlns:");
  const value = attributes[name] ?? attributes[Object.keys(attributes).find(isPrefixed) ?? ""];
  return value && withoutEntities(value);
}

/** The library's own decoding garbles characters past U+FFFF. */
function withoutEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (whole, code?: string, name?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name ?? ""] ?? whole),
  );
}
