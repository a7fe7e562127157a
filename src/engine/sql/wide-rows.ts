import { type DataType, nextId } from "../../plan/index.ts";
import { variesInSize } from "../arrow/index.ts";

/*
 * DuckDB works on vectors of 2,048 rows, whatever their size, and copies a vector three times on its way out. With rows
 * of a megabyte that is more than WebAssembly can address. No setting makes vectors shorter, but SQL can: `unnest`
 * follows each row with fillers, which take up places in its vector, and a filter then removes them.
 */

/** A vector of rows up to this size stays within 16 MB. A larger row takes up as many places as it needs. */
export const WIDE_ROW_BYTES = 8192;
/** What a value of a fixed size counts as. */
export const FIXED_BYTES = 8;
const VECTOR_ROWS = 2048;

/** The same rows in the same order, in vectors that are short enough for rows of `bytes`, an SQL expression. */
export function inShortVectors(query: string, bytes: string): string {
  const places = `least(1 + (${bytes}) // ${WIDE_ROW_BYTES}, ${VECTOR_ROWS})`;
  return `SELECT * EXCLUDE (place) FROM (SELECT *, unnest(range(${places})) AS place FROM (${query})) WHERE place = 0`;
}

/** SQL for the size of a row whose columns are `c0`, `c1` and so on. */
export function rowBytesSql(columns: readonly { readonly type: DataType }[]): string {
  return sumSql(columns.map(({ type }, i) => bytesSql(`c${i}`, type)));
}

/** SQL for the size of one value. */
export function bytesSql(value: string, type: DataType): string {
  switch (type.kind) {
    case "string":
      return `coalesce(strlen(${value}), 0)`;
    case "binary":
      return `coalesce(octet_length(${value}), 0)`;
    case "array":
      return listBytesSql(value, type.element);
    case "map":
      return sumSql([listBytesSql(`map_keys(${value})`, type.key), listBytesSql(`map_values(${value})`, type.value)]);
    case "struct":
      return sumSql(type.fields.map((field, i) => bytesSql(`struct_extract(${value}, 'f${i}')`, field.type)));
    default:
      return String(FIXED_BYTES);
  }
}

function listBytesSql(list: string, element: DataType): string {
  const slots = `${FIXED_BYTES} * len(${list})`;
  if (!variesInSize(element) && element.kind !== "struct") return `coalesce(${slots}, 0)`;
  const name = `v${nextId()}`;
  return `coalesce(${slots} + list_sum(list_transform(${list}, lambda ${name}: ${bytesSql(name, element)}))::BIGINT, 0)`;
}

/** In halves, since DuckDB limits the depth of an expression. */
function sumSql(terms: readonly string[]): string {
  if (terms.length < 2) return terms[0] ?? "0";
  const half = terms.length >> 1;
  return `(${sumSql(terms.slice(0, half))} + ${sumSql(terms.slice(half))})`;
}
