import type { SqlCall } from "../definition.ts";

type Lowering = (call: SqlCall, ...args: string[]) => string;

/** Unlike DuckDB's `greatest`, this keeps a null. */
export function notNegative(number: string): string {
  return /^\d+(::\w+)?$/.test(number) ? number : `(CASE WHEN ${number} < 0 THEN 0 ELSE ${number} END)`;
}

/** DuckDB joins an empty list to null, so the list gets one more item. */
function joined(texts: string): string {
  return `array_to_string(${texts} || [''], '')`;
}

/** The text with each of its characters replaced. */
export function mapCharacters(call: SqlCall, text: string, replacement: (character: string) => string): string {
  return joined(`list_transform(regexp_extract_all(${text}, '(?s).'), ${call.lambda(replacement)})`);
}

/** Bytes as text with one character for each, on which the functions of text work. */
function bytesAsText(call: SqlCall, bytes: string): string {
  const character = call.lambda((digits) => `chr(('0x' || ${digits})::INTEGER)`);
  return joined(`list_transform(regexp_extract_all(hex(${bytes}), '..'), ${character})`);
}

/** Lets a lowering for text take and give binary values too. */
export function bytewise(lowering: Lowering): Lowering {
  return (call, ...args) => {
    const texts = args.map((arg, i) => (call.args[i]?.type.kind === "binary" ? bytesAsText(call, arg) : arg));
    const result = lowering(call, ...texts);
    if (call.type.kind !== "binary") return result;
    return `unhex(${mapCharacters(call, result, (character) => `lpad(hex(unicode(${character})), 2, '0')`)})`;
  };
}

/** A signature in which `text` stands for `string` throughout, or for `binary`. */
export function textOrBinary(signature: string): string[] {
  return ["string", "binary"].map((type) => signature.replace(/\btext\b/g, type));
}
