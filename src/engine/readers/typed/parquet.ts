import { type AsyncBuffer, type Compressors, type FileMetaData, parquetMetadataAsync } from "hyparquet";
import { parquetRead, parquetSchema, type SchemaElement, type SchemaTree } from "hyparquet";
import { type Field, parseJsonSchema } from "../../../plan/index.ts";
import { decoding, unreadable } from "../failures.ts";
import { BATCH_ROWS } from "../table.ts";
import { parquetDecoder } from "./parquet-types.ts";
import type { ColumnBatch, OpenOptions, TypedFile } from "./stored.ts";

const MAGIC = "PAR1";

export async function openParquet(bytes: Uint8Array, { path, isWanted, notify }: OpenOptions): Promise<TypedFile> {
  checkEnds(bytes, path);
  const file: AsyncBuffer = { byteLength: bytes.length, slice: (start, end) => bytes.slice(start, end).buffer };
  const metadata = await decoding(path, "Parquet", () => parquetMetadataAsync(file, { geoparquet: false }));
  const root = parquetSchema(metadata);
  const columns = root.children.flatMap((node, position) => {
    const { name } = node.element;
    return isWanted(name)
      ? [{ name, key: String(position), ...parquetDecoder(node, { path, column: name, notify }) }]
      : [];
  });
  if (footerValue(metadata, "org.apache.spark.legacyDateTime") !== undefined) {
    notify(`${path} uses Spark's legacy calendar. Dates before 1582 and times before 1900 may be shifted.`);
  }

  async function* batches(): AsyncGenerator<ColumnBatch> {
    const compressors = await compressorsFor(metadata);
    const keys = columns.map(({ key }) => key);
    for (const group of metadata.row_groups) {
      const groupRows = Number(group.num_rows);
      const raw = await decoding(path, "Parquet", () =>
        readGroup(file, physicalGroup(metadata, root, group), keys, compressors),
      );
      for (let start = 0; start < groupRows; start += BATCH_ROWS) {
        const end = Math.min(start + BATCH_ROWS, groupRows);
        yield {
          rowCount: end - start,
          columns: columns.map(({ decode }, i) => raw[i]?.slice(start, end).map(decode) ?? []),
        };
      }
    }
  }
  return {
    fields: columns.map(({ name, type }) => ({ name, type, nullable: true })),
    declared: sparkFields(metadata),
    batches,
  };
}

function checkEnds(bytes: Uint8Array, path: string): void {
  const [start, end] = [bytes.subarray(0, 4), bytes.subarray(-4)].map((part) => String.fromCharCode(...part));
  if (bytes.length === 0) throw unreadable(path, "It is empty, so it is not a Parquet file.");
  if (start !== MAGIC) throw unreadable(path, "It is not a Parquet file. If it is text, read it as CSV or JSON.");
  if (end !== MAGIC || bytes.length < 12) throw unreadable(path, "It is truncated: the Parquet footer is missing.");
}

function footerValue(metadata: FileMetaData, name: string): string | undefined {
  return metadata.key_value_metadata?.find(({ key }) => key === name)?.value;
}

/** Only the footer tells an interval from an integer. */
function sparkFields(metadata: FileMetaData): readonly Field[] | undefined {
  try {
    const type = parseJsonSchema(footerValue(metadata, "org.apache.spark.sql.parquet.row.metadata") ?? "");
    return type.kind === "struct" ? type.fields : undefined;
  } catch {
    // It is missing or has a type that Kindling lacks, and Parquet's own types serve.
    return undefined;
  }
}

/** hyparquet has Snappy built in. */
async function compressorsFor({ row_groups }: FileMetaData): Promise<Compressors | undefined> {
  const codecs = row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data?.codec));
  if (codecs.every((codec) => codec === "SNAPPY" || codec === "UNCOMPRESSED")) return undefined;
  const { decompressBrotli, decompressGzip, decompressLz4, decompressLz4Raw, decompressZstd } =
    await import("hyparquet-compressors");
  return {
    BROTLI: decompressBrotli,
    GZIP: decompressGzip,
    LZ4: decompressLz4,
    LZ4_RAW: decompressLz4Raw,
    ZSTD: (input) => decompressZstd(input),
  };
}

/**
 * One row group, with no annotations and with positions for names. Given the real schema, hyparquet rounds decimals,
 * turns map keys into strings and confuses names that hold dots.
 */
function physicalGroup(
  metadata: FileMetaData,
  root: SchemaTree,
  group: FileMetaData["row_groups"][number],
): FileMetaData {
  const leaves: string[][] = [];
  const bare = ({ element, children }: SchemaTree, path: string[]): SchemaElement[] => {
    const { type, type_length, repetition_type, num_children } = element;
    if (children.length === 0) leaves.push(path);
    return [
      { name: path.at(-1) ?? "", type, type_length, repetition_type, num_children },
      ...children.flatMap((child, i) => bare(child, [...path, String(i)])),
    ];
  };
  const schema = bare(root, []);
  const columns = group.columns.map((chunk, i) => ({
    ...chunk,
    meta_data: chunk.meta_data && { ...chunk.meta_data, path_in_schema: leaves[i] ?? [] },
  }));
  return { ...metadata, schema, num_rows: group.num_rows, row_groups: [{ ...group, columns }] };
}

async function readGroup(
  file: AsyncBuffer,
  metadata: FileMetaData,
  keys: string[],
  compressors?: Compressors,
): Promise<unknown[][]> {
  const chunks = new Map(keys.map((key): [string, unknown[][]] => [key, []]));
  if (keys.length === 0 || metadata.num_rows === 0n) return [];
  await parquetRead({
    file,
    metadata,
    compressors,
    columns: keys,
    utf8: false,
    parsers: { timestampFromNanoseconds: (nanos) => nanos },
    onChunk({ columnName, columnData }) {
      chunks.get(columnName)?.push(Array.isArray(columnData) ? columnData : Array.from<unknown>(columnData));
    },
  });
  const values = [...chunks.values()].map((parts) => ([] as unknown[]).concat(...parts));
  if (values.some(({ length }) => length !== Number(metadata.num_rows))) throw new Error("a column lacks rows");
  return values;
}
