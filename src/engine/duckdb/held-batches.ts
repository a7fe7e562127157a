import { type Batch, buffersOf, countBytes, countRows, MAX_BATCH_BYTES } from "../arrow/batch.ts";
import { item } from "../arrow/chunk.ts";
import { recycle } from "../arrow/spare-buffers.ts";
import { HELD_FUNCTION } from "../database.ts";
import type { CApi, Pointer } from "./c-api.ts";
import { TYPE_IDS, withTypes } from "./logical-types.ts";
import { writeVector } from "./vectors.ts";

const VECTOR_ROWS = 2048;
const NO_DESTRUCTOR = 0;

interface Holding {
  readonly batches: Batch[];
  /** How many rows of each batch go into one vector. */
  readonly strides: number[];
  /** How far each scan has come. A query may read the same rows several times at once. */
  readonly scans: { batch: number; row: number }[];
}

/** Batches that SQL reads where they lie, through a table function, which is far quicker than storing them first. */
export class HeldBatches {
  readonly #api: CApi;
  readonly #holdings = new Map<number, Holding>();

  constructor(api: CApi, connection: Pointer) {
    this.#api = api;
    const { call } = api;
    const fn = call.duckdb_create_table_function();
    const bind = api.callback((info) => this.#bind(info));
    const init = api.callback((info) => this.#init(info));
    const scan = api.callback((info, output) => this.#scan(info, output));
    api.withCopy(HELD_FUNCTION, (name) => call.duckdb_table_function_set_name(fn, name));
    call.duckdb_table_function_add_parameter(fn, call.duckdb_create_logical_type(TYPE_IDS.int));
    call.duckdb_table_function_set_bind(fn, bind);
    call.duckdb_table_function_set_init(fn, init);
    call.duckdb_table_function_set_function(fn, scan);
    if (call.duckdb_register_table_function(connection, fn) !== 0) throw new Error("DuckDB refused a table function.");
  }

  add(id: number, batch: Batch): void {
    const holding = this.#holdings.get(id) ?? { batches: [], strides: [], scans: [] };
    this.#holdings.set(id, holding);
    holding.batches.push(batch);
    holding.strides.push(Math.min(VECTOR_ROWS, Math.ceil((countRows(batch) * MAX_BATCH_BYTES) / countBytes(batch))));
  }

  release(id: number): void {
    recycle(this.#holdings.get(id)?.batches.flatMap(buffersOf) ?? []);
    this.#holdings.delete(id);
  }

  /** A query that was given up may still be running when its rows are released. It fails, and the engine lives on. */
  #find(id: number, info: Pointer, step: "bind" | "init" | "function"): Holding | undefined {
    const holding = this.#holdings.get(id);
    if (holding) return holding;
    this.#api.withCopy(`No rows are held as ${id}.`, (message) =>
      this.#api.call[`duckdb_${step}_set_error`](info, message),
    );
    return undefined;
  }

  #bind(info: Pointer): void {
    const api = this.#api;
    const parameter = api.call.orig$duckdb_bind_get_parameter(info, 0n);
    const id = api.call.duckdb_get_int32(parameter);
    api.destroy("duckdb_destroy_value", parameter);
    const batches = this.#find(id, info, "bind")?.batches;
    if (!batches) return;
    withTypes(api, item(batches, 0), (types) => {
      types.forEach((type, i) =>
        api.withCopy(`c${i}`, (name) => api.call.duckdb_bind_add_result_column(info, name, type)),
      );
    });
    const rows = batches.reduce((sum, batch) => sum + countRows(batch), 0);
    api.call.orig$duckdb_bind_set_cardinality(info, BigInt(rows), true);
    api.call.duckdb_bind_set_bind_data(info, id, NO_DESTRUCTOR);
  }

  #init(info: Pointer): void {
    const { call } = this.#api;
    const scans = this.#find(call.duckdb_init_get_bind_data(info), info, "init")?.scans;
    if (scans) call.duckdb_init_set_init_data(info, scans.push({ batch: 0, row: 0 }) - 1, NO_DESTRUCTOR);
  }

  /** An output that is left empty ends the scan. */
  #scan(info: Pointer, output: Pointer): void {
    const { call } = this.#api;
    const holding = this.#find(call.duckdb_function_get_bind_data(info), info, "function");
    if (!holding) return;
    const { batches, strides, scans } = holding;
    const scan = item(scans, call.duckdb_function_get_init_data(info));
    let batch = batches[scan.batch];
    for (; batch && scan.row === countRows(batch); batch = batches[++scan.batch]) scan.row = 0;
    if (!batch) return;
    const [start, end] = [scan.row, Math.min(scan.row + item(strides, scan.batch), countRows(batch))];
    batch.forEach((chunk, i) => {
      writeVector(this.#api, call.orig$duckdb_data_chunk_get_vector(output, BigInt(i)), { chunk, start, end });
    });
    call.orig$duckdb_data_chunk_set_size(output, BigInt(end - start));
    scan.row = end;
  }
}
