import {
  type DataType,
  type Decimal,
  type Interval,
  isFloating,
  type Row,
  structType,
  type Timestamp,
  type Value,
} from "../../plan/index.ts";
import { chooseCodec, loadGzip } from "./compression.ts";
import { partsOf } from "./layout.ts";
import { parquetSchema, sparkSchema } from "./parquet-schema.ts";
import type { Format, PartFile } from "./request.ts";

const ROW_GROUP_ROWS = 65_536;
const MAX_WAITING_BYTES = 128 * 2 ** 20;
const CODECS = {
  snappy: { codec: "SNAPPY", extension: ".snappy.parquet" },
  gzip: { codec: "GZIP", extension: ".gz.parquet" },
  none: { codec: "UNCOMPRESSED", extension: ".parquet" },
} as const;

export const parquet: Format = {
  name: "Parquet",
  supports: ({ kind }) => kind !== "interval",
  async encoder(fields, options) {
    const { codec, extension } = CODECS[chooseCodec(options, ["snappy", "gzip", "none"])];
    const { ByteWriter, ParquetWriter } = await import("hyparquet-writer");
    const settings = {
      codec,
      compressors: codec === "GZIP" ? { GZIP: await loadGzip() } : {},
      schema: parquetSchema(fields),
      kvMetadata: [
        { key: "org.apache.spark.sql.parquet.row.metadata", value: JSON.stringify(sparkSchema(structType(fields))) },
      ],
      // Spark skips rows by these bounds, and JavaScript orders text and NaN in another way.
      statistics: false,
    };
    const columns = fields.map(({ name, type }) => ({
      name,
      convert: converter(type),
      // The library's dictionaries take -0.0 for 0.0.
      encoding: partsOf(type).some(isFloating) ? ("PLAIN" as const) : undefined,
    }));

    // The limit is on all the files together, so that many small ones do not keep every row as values.
    const flushes = new Set<() => void>();
    let [waitingRows, waitingBytes] = [0, 0];

    function flushAll(): void {
      for (const flush of flushes) flush();
      flushes.clear();
      [waitingRows, waitingBytes] = [0, 0];
    }

    function endBatch(valueBytes: number): void {
      if (waitingRows > 0) waitingBytes += valueBytes;
      if (waitingBytes >= MAX_WAITING_BYTES) flushAll();
    }

    function open(): PartFile {
      const bytes = new ByteWriter();
      const file = new ParquetWriter({ writer: bytes, ...settings });
      const waiting: Value[][] = [];
      const flush = (): void => {
        const rows = waiting.splice(0);
        const columnData = columns.map(({ name, convert, encoding }, i) => ({
          name,
          encoding,
          data: rows.map((row) => convert(row[i] ?? null)),
        }));
        void file.write({ columnData, rowGroupSize: ROW_GROUP_ROWS });
      };
      return {
        add(rows): void {
          for (const row of rows) waiting.push(row);
          flushes.add(flush);
          waitingRows += rows.length;
          if (waitingRows >= ROW_GROUP_ROWS) flushAll();
        },
        finish(): Uint8Array {
          flush();
          void file.finish();
          return new Uint8Array(bytes.getBuffer());
        },
      };
    }
    return { extension, open, endBatch };
  },
};

/** From a value to what the library takes for its type. */
function converter(type: DataType): (value: Value) => unknown {
  const convert = presentConverter(type);
  return (value) => (value === null ? null : convert(value));
}

function presentConverter(type: DataType): (value: Value) => unknown {
  switch (type.kind) {
    case "bigint":
      return (value) => BigInt(value as number | bigint);
    case "decimal":
      return (value) => (value as Decimal).unscaled;
    case "timestamp":
    case "timestamp_ntz":
    case "dayTime":
      return (value) => (value as Timestamp | Interval).micros;
    case "yearMonth":
      return (value) => (value as Interval).months;
    case "array": {
      const convert = converter(type.element);
      return (value) => (value as Value[]).map(convert);
    }
    case "map": {
      const [toKey, toItem] = [converter(type.key), converter(type.value)];
      return (value) => Array.from(value as Map<Value, Value>, ([key, item]) => [toKey(key), toItem(item)]);
    }
    case "struct": {
      const fields = type.fields.map((field) => [field.name, converter(field.type)] as const);
      return (value) =>
        Object.fromEntries(fields.map(([name, convert], i) => [name, convert((value as Row<Value>).get(i))]));
    }
    default:
      return (value) => value;
  }
}
