import { sqlString, STRING } from "../../../plan/index.ts";
import { encodeColumns } from "../../arrow/index.ts";
import type { Database } from "../../database.ts";
import type { ReadContext } from "../request.ts";
import { IrregularRows, type Target } from "./irregular.ts";
import type { CsvOptions } from "./options.ts";
import type { Block } from "./scan.ts";
import type { CsvSource } from "./source.ts";

/** DuckDB copies what it is handed, so it gets this much at a time. */
const RUN_BYTES = 1 << 24;

/** Appends a file's rows to the table, in their order. */
export async function loadRows(
  { database, notify }: ReadContext,
  source: CsvSource,
  blocks: readonly Block[],
  target: Target,
  options: CsvOptions,
  onProgress: (end: number) => void,
): Promise<void> {
  const irregular = new IrregularRows(source, target, options);
  const types = target.readings.map(({ type }) => type);
  if (target.corruptColumn >= 0) types.splice(target.corruptColumn, 0, STRING);
  const file = `${target.table}.csv`;
  const select = selectSql(file, source, target, options);
  for (const block of select === undefined ? blocks : runsOf(blocks)) {
    if (block.isRegular && select !== undefined) {
      await withFile(
        database,
        file,
        source.bytes.subarray(block.start, block.end),
        `INSERT INTO ${target.table} ${select}`,
      );
    } else {
      const columns = irregular.read(block);
      if (columns[0]?.length) await database.insert(target.table, encodeColumns(columns, types));
    }
    onProgress(block.end);
  }
  irregular.notices().forEach(notify);
}

function runsOf(blocks: readonly Block[]): Block[] {
  const runs: Block[] = [];
  for (const block of blocks) {
    const last = runs.at(-1);
    const joins = last?.isRegular && block.isRegular && block.end - last.start <= RUN_BYTES;
    if (joins) runs[runs.length - 1] = { ...last, end: block.end };
    else runs.push(block);
  }
  return runs;
}

function selectSql(
  file: string,
  { layout, lineEnd }: CsvSource,
  target: Target,
  { nullValue }: CsvOptions,
): string | undefined {
  const ducks = target.readings.flatMap(({ duck }) => duck ?? []);
  // DuckDB refuses a null value that holds the separator or a quote.
  if (ducks.length < target.readings.length || nullValue.includes(layout.separator) || nullValue.includes('"'))
    return undefined;
  const values = ducks.map(({ sql }, i) => sql(`c${i}`));
  if (target.corruptColumn >= 0) values.splice(target.corruptColumn, 0, "NULL");
  return `SELECT ${values.join(", ")} FROM read_csv(${sqlString(file)},
    columns = {${ducks.map(({ parsed }, i) => `c${i}: '${parsed}'`).join(", ")}},
    auto_detect = false, header = false, delim = ${sqlString(layout.separator)}, quote = '"', escape = '"',
    new_line = '${JSON.stringify(lineEnd).slice(1, -1)}', nullstr = [${[...new Set(["", nullValue])].map(sqlString).join(", ")}])`;
}

async function withFile(database: Database, file: string, bytes: Uint8Array, sql: string): Promise<void> {
  await database.registerFile(file, bytes);
  try {
    await database.query(sql);
  } finally {
    await database.dropFile(file);
  }
}
