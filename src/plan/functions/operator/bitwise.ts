import { INTEGRAL_BITS } from "../../cast-rules.ts";
import { BIGINT, type DataType, INT, isIntegral } from "../../types.ts";
import type { FunctionDefinition } from "../definition.ts";
import { infixLabel } from "../helpers.ts";
import { ANY_TWO, operandType, wrapSql } from "./operands.ts";

function bitsOf(type: DataType | undefined): number {
  return INTEGRAL_BITS[type && isIntegral(type) ? type.kind : "int"];
}

function bitwiseRow(name: string, help: string, sql: string): FunctionDefinition {
  return {
    name,
    help,
    signature: ANY_TWO,
    types: (left, right) => {
      const result = operandType(name, left, right, isIntegral, INT);
      return { params: [result, result], result };
    },
    label: infixLabel,
    sql,
  };
}

/** As in Java, only the low five or six bits of the distance count. */
function shiftRow(
  name: string,
  operator: string,
  help: string,
  shift: (value: string, distance: string, bits: number) => string,
): FunctionDefinition {
  return {
    name,
    aliases: [operator],
    help,
    signature: "(value: int, numBits: int) => int",
    types: ({ type }) => (type.kind === "bigint" ? { params: [BIGINT, INT], result: BIGINT } : {}),
    label: (called, value, distance) =>
      called === name ? `${name}(${value}, ${distance})` : infixLabel(called, value, distance),
    sql: ({ type }, value, distance) => shift(value, `(${distance} & ${bitsOf(type) - 1})`, bitsOf(type)),
  };
}

export const bitwise: readonly FunctionDefinition[] = [
  bitwiseRow("&", "The bits that are set in both.", "($0 & $1)"),
  bitwiseRow("|", "The bits that are set in either.", "($0 | $1)"),
  bitwiseRow("^", "The bits that are set in exactly one.", "xor($0, $1)"),
  {
    name: "~",
    aliases: ["bitwise_not"],
    help: "The number with every bit flipped.",
    signature: "(value: integral) => same",
    label: (_, value) => `~${value}`,
    sql: "(~ $0)",
  },
  shiftRow("shiftleft", "<<", "The bits moved to the left.", (value, distance, bits) =>
    wrapSql(`${value} * (1::HUGEINT << ${distance})`, bits),
  ),
  shiftRow(
    "shiftright",
    ">>",
    "The bits moved to the right, keeping the sign.",
    (value, distance) => `(${value} >> ${distance})`,
  ),
  shiftRow("shiftrightunsigned", ">>>", "The bits moved to the right, with zeros coming in.", (value, distance, bits) =>
    wrapSql(`(${value} & ${2n ** BigInt(bits) - 1n}::HUGEINT) >> ${distance}`, bits),
  ),
  {
    name: "bit_count",
    help: "How many bits are set in the value, taken as a 64-bit integer.",
    signature: ["(value: integral) => int", "(value: boolean) => int"],
    sql: "CAST(bit_count(CAST($0 AS BIGINT)) AS INTEGER)",
  },
  {
    name: "bit_get",
    aliases: ["getbit"],
    help: "The bit at a position, counted from 0 at the right.",
    signature: "(value: integral, pos: int) => tinyint",
    sql: (call, value, position) => {
      const bits = bitsOf(call.args[0]?.type);
      const message = `'The position of a bit must be in [0, ${bits}), but got ' || ${position} || '.'`;
      const failure = call.fail("SparkIllegalArgumentException", "INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE", message);
      const isOutside = `${position} NOT BETWEEN 0 AND ${bits - 1} AND ${value} IS NOT NULL`;
      return `CASE WHEN ${isOutside} THEN ${failure} ELSE CAST((${value} >> ${position}) & 1 AS TINYINT) END`;
    },
  },
];
