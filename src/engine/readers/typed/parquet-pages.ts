import type { ColumnChunk, Compressors, DecodedArray, RowGroup, SchemaTree } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { convert, DEFAULT_PARSERS as parsers } from "hyparquet/src/convert.js";
import { decompressPage, readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { readPlain } from "hyparquet/src/plain.js";
import type { Value } from "../../../plan/index.ts";
import { item } from "../../arrow/index.ts";
import { type Decoder, nextValues } from "./stored.ts";

/** A run of a leaf column's entries. Levels that are the same for every entry may be left out. */
export interface Page {
  readonly length: number;
  readonly definitions: readonly number[];
  readonly repetitions: readonly number[];
  /** Counts only the entries that hold a value. */
  readonly valueAt: (index: number) => Value;
}

export interface PagedFile {
  readonly bytes: Uint8Array;
  readonly groups: readonly RowGroup[];
  readonly compressors?: Compressors;
}

export interface LeafColumn {
  /** Among the file's leaves. */
  readonly position: number;
  /** From the root to the leaf. */
  readonly schemaPath: SchemaTree[];
  readonly decode: Decoder["decode"];
}

/** The library loses the day of an INT96 whose nanoseconds are negative, so it is asked for the bytes. */
const INT96_AS_BYTES = { type: "FIXED_LEN_BYTE_ARRAY", type_length: 12 } as const;

/** A leaf's pages through every row group, each inflated only when it is reached. */
export function* pagesOf(file: PagedFile, leaf: LeafColumn): Generator<Page> {
  for (const { columns, num_rows } of file.groups) {
    if (num_rows === 0n) continue;
    let rows = 0;
    for (const page of chunkPages(file, item(columns, leaf.position), leaf)) {
      rows += page.length - page.repetitions.reduce((repeats, level) => repeats + Math.sign(level), 0);
      if (page.length > 0) yield page;
    }
    if (rows !== Number(num_rows)) throw new Error("a column lacks rows");
  }
}

function* chunkPages({ bytes, compressors }: PagedFile, chunk: ColumnChunk, leaf: LeafColumn): Generator<Page> {
  if (!chunk.meta_data || chunk.file_path) throw new Error("a column is encrypted, or in another file");
  const { codec, num_values, dictionary_page_offset, data_page_offset } = chunk.meta_data;
  const { schemaPath } = leaf;
  const stored = { ...item(schemaPath, schemaPath.length - 1).element, type: chunk.meta_data.type };
  const { type, type_length } = stored.type === "INT96" ? INT96_AS_BYTES : stored;
  // Given the annotations, the library would round decimals and timestamps.
  const element = { name: "", type, type_length };
  const column = { pathInSchema: [], type, element, schemaPath, codec, compressors, parsers, utf8: false };
  const decoded = (physical: DecodedArray): Page["valueAt"] => {
    const raw = convert(physical, column);
    return (index) => leaf.decode(item<unknown>(raw, index));
  };

  // Some writers give 0 where there is no dictionary.
  const reader = readerOf(bytes.subarray(Number(dictionary_page_offset ?? 0n) || Number(data_page_offset)));
  let dictionary: Value[] = [];
  for (let left = Number(num_values); left > 0;) {
    const header = parquetHeader(reader);
    const { data_page_header: v1, data_page_header_v2: v2, dictionary_page_header: words } = header;
    const body = new Uint8Array(bytes.buffer, reader.view.byteOffset + reader.offset, header.compressed_page_size);
    reader.offset += body.length;
    const size = header.uncompressed_page_size;
    // A column of nulls has an empty dictionary, on which the library's LZ4 fails.
    const inflate = (): Uint8Array => (size === 0 ? new Uint8Array() : decompressPage(body, size, codec, compressors));
    if (words) {
      const wordAt = decoded(readPlain(readerOf(inflate()), type, words.num_values, type_length));
      dictionary = nextValues(words.num_values, wordAt);
      continue;
    }
    const entries = v1 ?? v2;
    if (!entries) throw new Error(`a page has the type ${header.type}`);
    const page = v1 ? readDataPage(inflate(), v1, column) : readDataPageV2(body, header, column);
    const { dataPage, definitionLevels: definitions = [], repetitionLevels: repetitions } = page;
    const valueAt = entries.encoding.endsWith("_DICTIONARY")
      ? (index: number): Value => item(dictionary, dataPage[index] as number)
      : decoded(dataPage);
    left -= entries.num_values;
    yield { length: entries.num_values, definitions, repetitions, valueAt };
  }
}

function readerOf({ buffer, byteOffset, byteLength }: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(buffer, byteOffset, byteLength), offset: 0 };
}
