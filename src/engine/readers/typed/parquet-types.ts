import type { LogicalType, SchemaElement } from "hyparquet";
import { parseFloat16 } from "hyparquet/src/convert.js";
import { BINARY, BOOLEAN, Decimal, decimalType, DOUBLE, FLOAT } from "../../../plan/index.ts";
import { MAX_PRECISION, STRING, TIMESTAMP, TIMESTAMP_NTZ, VOID } from "../../../plan/index.ts";
import { MILLIS_PER_DAY } from "../../arrow/index.ts";
import { dateDecoder, type Decoder, decoder, type Place } from "./stored.ts";
import { integerDecoder, timeDecoder, timestampDecoder, unsupportedColumn } from "./stored.ts";

export const PER_SECOND = { MILLIS: 1000n, MICROS: 1_000_000n, NANOS: 1_000_000_000n };
const JULIAN_DAY_OF_1970 = 2_440_588;
const NANOS_PER_DAY = 86_400_000_000_000n;
const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** Older files have only a converted type. */
export function logicalType({
  logical_type,
  converted_type,
  precision = 0,
  scale = 0,
}: SchemaElement): LogicalType | undefined {
  if (logical_type || !converted_type) return logical_type;
  const [type, detail] = converted_type.split("_");
  if (type === "INT" || type === "UINT") return { type: "INTEGER", bitWidth: Number(detail), isSigned: type === "INT" };
  if (type === "TIME" || type === "TIMESTAMP")
    return { type, isAdjustedToUTC: true, unit: detail === "MILLIS" ? "MILLIS" : "MICROS" };
  if (type === "DECIMAL") return { type, precision, scale };
  return { type: type === "UTF8" ? "STRING" : type } as LogicalType;
}

/** Decodes a leaf's physical values. */
export function leafDecoder(element: SchemaElement, place: Place): Decoder {
  const logical = logicalType(element);
  switch (logical?.type) {
    case undefined:
      return physicalDecoder(element.type, place);
    case "STRING":
    case "ENUM":
    case "JSON":
      return decoder(STRING, (bytes: Uint8Array) => utf8.decode(bytes));
    case "BSON":
    case "GEOMETRY":
    case "GEOGRAPHY":
      return decoder(BINARY);
    case "NULL":
      return decoder(VOID, () => null);
    case "UUID":
      return decoder(STRING, uuidText);
    case "FLOAT16":
      return decoder(FLOAT, (bytes: Uint8Array) => parseFloat16(bytes) ?? null);
    case "INTEGER":
      return integerDecoder(logical.bitWidth, logical.isSigned);
    case "DECIMAL":
      if (logical.precision > MAX_PRECISION) throw unsupportedColumn(`DECIMAL(${logical.precision})`, place);
      return decoder(
        decimalType(logical.precision, logical.scale),
        (raw: Uint8Array | number | bigint) =>
          new Decimal(typeof raw === "object" ? bigEndian(raw) : BigInt(raw), logical.scale),
      );
    case "DATE":
      return dateDecoder(MILLIS_PER_DAY, place);
    case "TIME":
      return timeDecoder(PER_SECOND[logical.unit], place);
    case "TIMESTAMP":
      return timestampDecoder(logical.isAdjustedToUTC ? TIMESTAMP : TIMESTAMP_NTZ, PER_SECOND[logical.unit], place);
    default:
      throw unsupportedColumn(logical?.type ?? "unknown", place);
  }
}

function physicalDecoder(type: SchemaElement["type"], place: Place): Decoder {
  switch (type) {
    case "BOOLEAN":
      return decoder(BOOLEAN, Boolean);
    case "INT32":
    case "INT64":
      return integerDecoder(type === "INT32" ? 32 : 64, true);
    case "INT96": {
      const { decode } = timestampDecoder(TIMESTAMP, PER_SECOND.NANOS, place);
      return decoder(TIMESTAMP, (bytes: Uint8Array) => decode(int96Nanos(bytes)));
    }
    case "FLOAT":
    case "DOUBLE":
      return decoder(type === "FLOAT" ? FLOAT : DOUBLE);
    default:
      return decoder(BINARY);
  }
}

/** The nanoseconds of the day and then the Julian day, both of which may be negative. */
function int96Nanos({ buffer, byteOffset }: Uint8Array): bigint {
  const view = new DataView(buffer, byteOffset, 12);
  return BigInt(view.getInt32(8, true) - JULIAN_DAY_OF_1970) * NANOS_PER_DAY + view.getBigInt64(0, true);
}

/** In two's complement. Arithmetic on bigints is slow, so a double takes the bytes for as long as it is exact. */
function bigEndian(bytes: Uint8Array): bigint {
  let head = ((bytes[0] ?? 0) << 24) >> 24;
  let at = 1;
  for (; at < bytes.length && Math.abs(head) < 2 ** 44; at++) head = head * 256 + (bytes[at] ?? 0);
  let whole = BigInt(head);
  for (; at < bytes.length; at++) whole = whole * 256n + BigInt(bytes[at] ?? 0);
  return whole;
}

function uuidText(bytes: Uint8Array): string {
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
