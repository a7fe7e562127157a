import { CompressionType, type DataType as ArrowType, IntervalUnit, Precision } from "@uwdata/flechette";
import { setCompressionCodec, type Table, tableFromIPC, Type } from "@uwdata/flechette";
import { BINARY, BOOLEAN, Decimal, decimalType, DOUBLE, FLOAT, Interval } from "../../../plan/index.ts";
import { MAX_PRECISION, STRING, TIMESTAMP, TIMESTAMP_NTZ, VOID, YEAR_MONTH } from "../../../plan/index.ts";
import { item } from "../../arrow/index.ts";
import { decoding, unreadable } from "../failures.ts";
import { BATCH_ROWS } from "../table.ts";
import { lz4Frame } from "./lz4-frame.ts";
import { type ColumnBatch, type Decoder, decoder, integerDecoder, listDecoder, mapDecoder } from "./stored.ts";
import { durationDecoder, nextValues, type OpenOptions, type Place, structDecoder, timeDecoder } from "./stored.ts";
import { dateDecoder, timestampDecoder, type TypedFile, unsupportedColumn } from "./stored.ts";

const MAGIC = "ARROW1";
const END_OF_STREAM = "\xff\xff\xff\xff\0\0\0\0";

/** Arrow IPC, as a file (Feather) or a stream. */
export async function openArrow(bytes: Uint8Array, { path, isWanted, notify }: OpenOptions): Promise<TypedFile> {
  const [start = "", end = ""] = [bytes.subarray(0, 8), bytes.subarray(-8)].map((part) => String.fromCharCode(...part));
  const isFile = start.startsWith(MAGIC);
  if (!isFile && !start.startsWith("\xff\xff\xff\xff")) throw unreadable(path, "It is not an Arrow file or stream.");
  if (isFile && !end.endsWith(MAGIC)) throw unreadable(path, "It is truncated: the Arrow footer is missing.");
  const table = await decoding(path, "Arrow", () => decodeTable(bytes));
  if (!isFile && end !== END_OF_STREAM)
    notify(`${path} lacks the mark that ends an Arrow stream, so it may be truncated.`);

  const columns = table.schema.fields.flatMap(({ name, type }, i) =>
    isWanted(name)
      ? [{ name, values: table.getChildAt(i), ...arrowDecoder(type, { path, column: name, notify }) }]
      : [],
  );
  async function* batches(): AsyncGenerator<ColumnBatch> {
    for (let first = 0; first < table.numRows; first += BATCH_ROWS) {
      const rowCount = Math.min(BATCH_ROWS, table.numRows - first);
      const read = (): ColumnBatch["columns"] =>
        columns.map(({ values, decode }) => nextValues(rowCount, (row) => decode(values.at(first + row))));
      yield { rowCount, columns: await decoding(path, "Arrow", read) };
    }
  }
  return { fields: columns.map(({ name, type }) => ({ name, type, nullable: true })), batches };
}

async function decodeTable(bytes: Uint8Array): Promise<Table> {
  const aligned = bytes.byteOffset % 8 === 0 ? bytes : bytes.slice();
  const decode = (): Table => tableFromIPC(aligned, { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true });
  try {
    return decode();
  } catch (error) {
    if (!(error instanceof Error && error.message.includes("compression codec"))) throw error;
    const { decompressZstd } = await import("hyparquet-compressors");
    const encode = (plain: Uint8Array): Uint8Array => plain;
    setCompressionCodec(CompressionType.ZSTD, { decode: (input) => decompressZstd(input).slice(), encode });
    setCompressionCodec(CompressionType.LZ4_FRAME, { decode: lz4Frame, encode });
    return decode();
  }
}

function arrowDecoder(type: ArrowType, place: Place): Decoder {
  const perSecond = 1000n ** BigInt("unit" in type ? type.unit : 0);
  switch (type.typeId) {
    case Type.Null:
      return decoder(VOID);
    case Type.Bool:
      return decoder(BOOLEAN);
    case Type.Int:
      return integerDecoder(type.bitWidth, type.signed);
    case Type.Float:
      return decoder(type.precision === Precision.DOUBLE ? DOUBLE : FLOAT);
    case Type.Decimal:
      if (type.precision > MAX_PRECISION || type.scale < 0) {
        throw unsupportedColumn(`DECIMAL(${type.precision},${type.scale})`, place);
      }
      return decoder(
        decimalType(type.precision, type.scale),
        (raw: number | bigint) => new Decimal(BigInt(raw), type.scale),
      );
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return decoder(STRING);
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return decoder(BINARY);
    case Type.Date:
      return dateDecoder(1, place);
    case Type.Time:
      return timeDecoder(perSecond, place);
    case Type.Timestamp:
      return timestampDecoder(type.timezone ? TIMESTAMP : TIMESTAMP_NTZ, perSecond, place);
    case Type.Duration:
      return durationDecoder(perSecond, place);
    case Type.Interval:
      if (type.unit !== IntervalUnit.YEAR_MONTH) throw unsupportedColumn("Interval", place);
      return decoder(YEAR_MONTH, (months: number) => new Interval(months, 0, 0n));
    case Type.Dictionary:
      return arrowDecoder(type.dictionary, place);
    case Type.RunEndEncoded:
      return arrowDecoder(type.children[1].type, place);
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList:
      return listDecoder(arrowDecoder(type.children[0].type, place));
    case Type.Map: {
      const entry = type.children[0].type;
      const parts = entry.typeId === Type.Struct ? entry.children.map((part) => arrowDecoder(part.type, place)) : [];
      return mapDecoder(item(parts, 0), item(parts, 1));
    }
    case Type.Struct:
      return structDecoder(
        type.children.map((child) => ({ ...arrowDecoder(child.type, place), name: child.name, key: child.name })),
      );
    default:
      throw unsupportedColumn("Union", place);
  }
}
