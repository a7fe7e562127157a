import { asDecimal } from "../../../coercion.ts";
import { analysisError } from "../../../errors.ts";
import type { Typed } from "../../../typed.ts";
import { type DataType, decimalType, isDatetime, STRING } from "../../../types.ts";
import type { Decimal, Value } from "../../../values/index.ts";
import type { Builder, FunctionDefinition } from "../../definition.ts";
import { constantArgument, constantText, runtimeError, typeMismatch } from "../../helpers.ts";
import { decimalFormat, patternWithPlaces } from "./decimal-format.ts";
import { formatByPicture, parseByPicture, parsePicture, type Picture } from "./number-picture.ts";
import { printf } from "./printf.ts";

/** Checks the format, which must be a constant, before any row is read. */
function pictureOf(functionName: string, format: Typed): Picture {
  return parsePicture(constantArgument(functionName, format) === null ? "9".repeat(10) : (constantText(format) ?? ""));
}

function toNumberRow(name: string, isTolerant: boolean): FunctionDefinition {
  return {
    name,
    help: `The decimal that text in a format such as $9,999.00 stands for${isTolerant ? ", or null if it does not fit" : ""}.`,
    signature: "(expr: string, fmt: string) => decimal",
    types: (_, format) => ({ result: pictureOf(name, format).type }),
    nullable: isTolerant || undefined,
    compute: () => {
      let picture: Picture | undefined;
      return (text: string, format: string) => {
        const number = parseByPicture(text, (picture ??= parsePicture(format)));
        if (number ?? isTolerant) return number ?? null;
        const message = `The format is invalid: ${format}. The input "STRING" '${text}' does not match the format.`;
        throw runtimeError("SparkIllegalArgumentException", "INVALID_FORMAT.MISMATCH_INPUT", message);
      };
    },
  };
}

function otherToChar(call: Builder["call"], value: Typed, format: Typed): Typed | undefined {
  if (isDatetime(value.type)) return call("date_format", value, format);
  if (value.type.kind !== "binary") return undefined;
  constantArgument("to_char", format);
  const name = constantText(format)?.toLowerCase().trim();
  if (name === "hex" || name === "base64") return call(name, value);
  if (name === "utf-8") return call("decode", value, format);
  const message = `The format of \`to_char\` for a binary value must be 'base64', 'hex' or 'utf-8', but got '${format.label}'.`;
  throw analysisError("INVALID_PARAMETER_VALUE.BINARY_FORMAT", message);
}

const formatting = {
  help: "The arguments laid out by a format of Java's, such as %s, %05d or %.2f.",
  signature: "(format: string, ...args: any) => string",
  nullable: (format) => format.nullable,
  takesNulls: true,
  compute:
    ({ params: [, ...types] }) =>
    (format: string | null, ...values: Value[]) =>
      format === null ? null : printf(format, values, types),
} satisfies Partial<FunctionDefinition>;

function decimalFor(type: DataType): DataType {
  if (type.kind === "float") return decimalType(14, 7);
  return type.kind === "double" ? decimalType(30, 15) : (asDecimal(type) ?? decimalType(38, 18));
}

const toChar: Omit<FunctionDefinition, "name"> = {
  help: "A number in a format such as $9,999.00, a date by a pattern, or bytes in hex, base64 or utf-8.",
  signature: ["numeric", "datetime", "binary"].map((type) => `(expr: ${type}, format: string) => string`),
  label: (_, value, format) => `to_char(${value}, ${format})`,
  types: ({ type }, format) => {
    pictureOf("to_char", format);
    return { params: [decimalFor(type), STRING] };
  },
  compute: () => {
    let picture: Picture | undefined;
    return (value: Decimal, format: string) => formatByPicture(value, (picture ??= parsePicture(format)));
  },
};

export const formatFunctions: readonly FunctionDefinition[] = [
  { ...formatting, name: "format_string", literal: ["format"] },
  { ...formatting, name: "printf" },
  {
    name: "format_number",
    help: "The number with commas and a count of decimal places, or laid out by a pattern such as #,##0.00.",
    signature: ["(expr: numeric, places: int) => string", "(expr: numeric, pattern: string) => string"],
    nullable: true,
    types: (value) => {
      if (value.type.kind !== "string") return {};
      throw typeMismatch(
        "UNEXPECTED_INPUT_TYPE",
        `format_number(${value.label}, …)`,
        "The first parameter must be a number.",
      );
    },
    compute: () => (value: number | bigint | Decimal, format: number | string) => {
      if (typeof format === "string") return decimalFormat(value, format);
      return format < 0 ? null : decimalFormat(value, patternWithPlaces(format));
    },
  },
  { ...toChar, name: "to_char", redirect: otherToChar },
  {
    ...toChar,
    name: "to_varchar",
    redirect: (call, value, format) => {
      const other = otherToChar(call, value, format);
      // Spark keeps this name, and only for bytes.
      const isRenamed = other && value.type.kind === "binary";
      return isRenamed ? { ...other, label: other.label.replace(/^\w+/, "to_varchar") } : other;
    },
  },
  toNumberRow("to_number", false),
  toNumberRow("try_to_number", true),
];
