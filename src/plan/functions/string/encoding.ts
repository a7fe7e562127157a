import { analysisError } from "../../errors.ts";
import { constant, type Typed } from "../../typed.ts";
import { STRING } from "../../types.ts";
import type { Builder, FunctionDefinition, SqlCall } from "../definition.ts";
import { constantArgument, constantText, runtimeError } from "../helpers.ts";
import { decode, encode, lenientText, strictText } from "./bytes.ts";

const BASE64_DIGIT = "[A-Za-z0-9+/]";
const WELL_FORMED_BASE64 = `(${BASE64_DIGIT}{4})*(${BASE64_DIGIT}{2}(==)?|${BASE64_DIGIT}{3}=?)?`;

function unhexSql(text: string): string {
  return `(CASE WHEN regexp_full_match(${text}, '[0-9a-fA-F]*') THEN unhex(${text}) END)`;
}

/** Like Java's MIME decoder, this skips what is not of the alphabet. Null if the rest is malformed. */
function unbase64Sql(call: SqlCall, text: string): string {
  return call.bind(`regexp_replace(${text}, '[^A-Za-z0-9+/=]', '', 'g')`, (digits) => {
    const padded = `${digits} || repeat('=', (4 - length(${digits}) % 4) % 4)`;
    return `CASE WHEN regexp_full_match(${digits}, '${WELL_FORMED_BASE64}') THEN from_base64(${padded}) END`;
  });
}

function orConversionError(call: SqlCall, text: string, bytes: string, format: string): string {
  const message = `'The value ''' || ${text} || ''' (${format}) cannot be converted to "BINARY" because it is malformed. Use \`try_to_binary\` to get NULL instead.'`;
  const failure = call.fail("SparkIllegalArgumentException", "CONVERSION_INVALID_INPUT", message);
  return `(CASE WHEN ${text} IS NOT NULL THEN coalesce(${bytes}, ${failure}) END)`;
}

function binaryFormat(format: Typed | undefined): string | null {
  if (!format) return "hex";
  return constantArgument("to_binary", format) === null ? null : (constantText(format)?.toLowerCase() ?? "");
}

function toBinaryRow(name: string, isTolerant: boolean): FunctionDefinition {
  return {
    name,
    help: `The bytes that text in hex, base64 or utf-8 stands for${isTolerant ? ", or null if it is malformed" : ""}.`,
    signature: "(str: string, fmt?: string) => binary",
    nullable: (text, format?: Typed) => isTolerant || text.nullable || binaryFormat(format) !== "base64",
    types: (_, given?: Typed) => {
      const format = binaryFormat(given);
      if (isTolerant || format === null || /^(hex|base64|utf-?8)$/.test(format)) return {};
      const message = `The fmt value must be one of 'hex', 'utf-8', 'utf8' and 'base64', but got '${format}'.`;
      throw analysisError("DATATYPE_MISMATCH.INVALID_ARG_VALUE", message);
    },
    sql: (call, text) => {
      const format = binaryFormat(call.args[1]);
      if (format === "utf-8" || format === "utf8") return `encode(${text})`;
      if (format !== "hex" && format !== "base64") return "NULL::BLOB";
      const strictBase64 = `CASE WHEN NOT regexp_matches(${text}, '[^A-Za-z0-9+/=\\s]') THEN ${unbase64Sql(call, text)} END`;
      const bytes = format === "hex" ? unhexSql(text) : `(${strictBase64})`;
      return isTolerant ? bytes : orConversionError(call, text, bytes, format.toUpperCase());
    },
  };
}

/** With more than two arguments, `decode` looks its first up among pairs, and may end with a default. */
function lookUp({ call }: Builder, key: Typed, ...rest: Typed[]): Typed {
  const branches = rest.length % 2 === 0 ? [...rest, constant(null, STRING)] : rest;
  return call("when", ...branches.map((arg, i) => (i % 2 === 0 && i + 1 < rest.length ? call("<=>", key, arg) : arg)));
}

function validateUtf8(bytes: Uint8Array): string {
  const text = strictText(bytes);
  if (text !== null) return text;
  const spelled = Array.from(bytes, (byte) => `\\x${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
  throw runtimeError(
    "SparkIllegalArgumentException",
    "INVALID_UTF8_STRING",
    `Invalid UTF8 byte sequence found in string: ${spelled}.`,
  );
}

/** Our text is always valid, so only binary values need a look. */
function validator(
  result: string,
  sql: string,
): Pick<FunctionDefinition, "signature" | "nullable" | "sql" | "needsCompute"> {
  return {
    signature: [`(str: string) => ${result}`, `(str: binary) => ${result}`],
    nullable: true,
    sql,
    needsCompute: ([value]) => value?.type.kind === "binary",
  };
}

function isUtf8(charset: Typed | undefined): boolean {
  return constantText(charset)?.toLowerCase() === "utf-8";
}

export const encodingFunctions: readonly FunctionDefinition[] = [
  {
    name: "base64",
    help: "The bytes in Base64, in lines of 76 characters.",
    signature: "(bin: binary) => string",
    sql: String.raw`rtrim(regexp_replace(to_base64($0), '.{76}', '\0' || chr(13) || chr(10), 'g'), chr(13) || chr(10))`,
  },
  {
    name: "unbase64",
    help: "The bytes that Base64 text stands for.",
    signature: "(str: string) => binary",
    sql: (call, text) => orConversionError(call, text, unbase64Sql(call, text), "BASE64"),
  },
  {
    name: "hex",
    help: "A number, or the bytes of a value, in hexadecimal.",
    signature: ["(expr: bigint) => string", "(expr: binary) => string", "(expr: string) => string"],
    sql: "hex($0)",
  },
  {
    name: "unhex",
    help: "The bytes that hexadecimal text stands for, or null.",
    signature: "(expr: string) => binary",
    nullable: true,
    sql: (_, text) => unhexSql(text),
  },
  toBinaryRow("to_binary", false),
  toBinaryRow("try_to_binary", true),
  {
    name: "encode",
    help: "The text's bytes in a character set.",
    signature: "(str: string, charset: string) => binary",
    literal: ["charset"],
    nullable: true,
    sql: "encode($0)",
    needsCompute: ([, charset]) => !isUtf8(charset),
    compute: () => encode,
  },
  {
    name: "decode",
    help: "The text that bytes stand for in a character set; or the result paired with a value among search, result, …",
    signature: [
      "(bin: binary, charset: string) => string",
      "(expr: any, search: any, result: any, ...more: any) => any",
    ],
    literal: ["charset"],
    nullable: (_, ...rest) =>
      rest.length % 2 === 0 ||
      rest.length === 1 ||
      rest.some((arg, i) => arg.nullable && (i % 2 === 1 || i === rest.length - 1)),
    rewrite: (build, key, ...rest) => (rest.length > 1 ? lookUp(build, key, ...rest) : undefined),
    compute: () => decode,
  },
  {
    ...validator("boolean", "($0 = $0)"),
    name: "is_valid_utf8",
    help: "Whether the value is valid UTF-8.",
    compute: () => (bytes: Uint8Array) => strictText(bytes) !== null,
  },
  {
    ...validator("string", "$0"),
    name: "make_valid_utf8",
    help: "The text, with U+FFFD for what is not valid UTF-8.",
    compute: () => lenientText,
  },
  {
    ...validator("string", "$0"),
    name: "validate_utf8",
    help: "The text if it is valid UTF-8, and otherwise an error.",
    compute: () => validateUtf8,
  },
  {
    ...validator("string", "$0"),
    name: "try_validate_utf8",
    help: "The text if it is valid UTF-8, and otherwise null.",
    compute: () => strictText,
  },
];
