import { type AsyncBuffer, type Compressors, type FileMetaData, parquetMetadataAsync } from "hyparquet";
import { parquetSchema, type SchemaTree } from "hyparquet";
import { containsType, type Field, parseJsonSchema } from "../../../plan/index.ts";
import { item } from "../../arrow/index.ts";
import { decoding, unreadable } from "../failures.ts";
import { BATCH_ROWS } from "../table.ts";
import { durationLeaves } from "./parquet-durations.ts";
import { pagesOf } from "./parquet-pages.ts";
import { assembler, type Source } from "./parquet-rows.ts";
import { type ColumnBatch, nextValues, type OpenOptions, type TypedFile } from "./stored.ts";

const MAGIC = "PAR1";

/**
 * hyparquet decodes the footer and the pages, but not the rows: it would hold a whole row group at once, round
 * decimals, turn map keys into strings and confuse names that hold dots.
 */
export async function openParquet(bytes: Uint8Array, options: OpenOptions): Promise<TypedFile> {
  const { path, isWanted, wantedType, notify } = options;
  checkEnds(bytes, path);
  const buffer: AsyncBuffer = { byteLength: bytes.length, slice: (start, end) => bytes.slice(start, end).buffer };
  const metadata = await decoding(path, "Parquet", () => parquetMetadataAsync(buffer, { geoparquet: false }));
  const file = { bytes, groups: metadata.row_groups, compressors: await compressorsFor(metadata) };
  const root = parquetSchema(metadata);
  const leaves = leavesOf(root);
  const leafPages: Source["pagesOf"] = (schemaPath, decode) =>
    pagesOf(file, { position: leaves.indexOf(item(schemaPath, schemaPath.length - 1)), schemaPath, decode });
  const durations = durationLeaves(leaves, (key) => footerValue(metadata, key));
  const columns = root.children.flatMap((node) => {
    const { name } = node.element;
    if (!isWanted(name)) return [];
    const wanted = wantedType(name);
    if (!wanted && leavesOf(node).some((leaf) => durations.has(leaf))) {
      notify(`The column \`${name}\` of ${path} holds durations, which were read as intervals.`);
    }
    // A schema written for Spark asks for the counts.
    const units = !wanted || containsType(wanted, ({ kind }) => kind === "dayTime") ? durations : undefined;
    return [{ name, ...assembler([root, node], { path, column: name, notify, pagesOf: leafPages, durations: units }) }];
  });
  if (footerValue(metadata, "org.apache.spark.legacyDateTime") !== undefined) {
    notify(`${path} uses Spark's legacy calendar. Dates before 1582 and times before 1900 may be shifted.`);
  }

  async function* batches(): AsyncGenerator<ColumnBatch> {
    await decoding(path, "Parquet", () => columns.flatMap(({ leaves }) => leaves).forEach((leaf) => leaf.advance()));
    const total = file.groups.reduce((sum, { num_rows }) => sum + Number(num_rows), 0);
    for (let first = 0; first < total; first += BATCH_ROWS) {
      const rowCount = Math.min(BATCH_ROWS, total - first);
      const read = (): ColumnBatch["columns"] => columns.map(({ next }) => nextValues(rowCount, next));
      yield { rowCount, columns: await decoding(path, "Parquet", read) };
    }
  }
  return {
    fields: columns.map(({ name, type }) => ({ name, type, nullable: true })),
    declared: sparkFields(metadata),
    batches,
  };
}

function leavesOf(node: SchemaTree): SchemaTree[] {
  return node.children.length === 0 ? [node] : node.children.flatMap(leavesOf);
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
