/** An address in DuckDB's memory. Wasm gives those past 2 GiB as negative numbers. */
export type Pointer = number;

/** The part of DuckDB's C API that is used. Under `orig$` a function takes its 64-bit integers as bigints. */
interface Functions {
  malloc(bytes: number): Pointer;
  free(memory: Pointer): void;

  duckdb_create_logical_type(id: number): Pointer;
  duckdb_create_decimal_type(precision: number, scale: number): Pointer;
  duckdb_create_list_type(element: Pointer): Pointer;
  duckdb_create_map_type(key: Pointer, value: Pointer): Pointer;
  orig$duckdb_create_struct_type(types: Pointer, names: Pointer, count: bigint): Pointer;
  duckdb_destroy_logical_type(type: Pointer): void;
  duckdb_get_int32(value: Pointer): number;
  duckdb_destroy_value(value: Pointer): void;

  duckdb_create_table_function(): Pointer;
  duckdb_table_function_set_name(fn: Pointer, name: Pointer): void;
  duckdb_table_function_add_parameter(fn: Pointer, type: Pointer): void;
  duckdb_table_function_set_bind(fn: Pointer, callback: Pointer): void;
  duckdb_table_function_set_init(fn: Pointer, callback: Pointer): void;
  duckdb_table_function_set_function(fn: Pointer, callback: Pointer): void;
  duckdb_register_table_function(connection: Pointer, fn: Pointer): number;
  orig$duckdb_bind_get_parameter(info: Pointer, index: bigint): Pointer;
  duckdb_bind_add_result_column(info: Pointer, name: Pointer, type: Pointer): void;
  orig$duckdb_bind_set_cardinality(info: Pointer, rows: bigint, isExact: boolean): void;
  duckdb_bind_set_bind_data(info: Pointer, data: number, destroy: Pointer): void;
  duckdb_bind_set_error(info: Pointer, message: Pointer): void;
  duckdb_init_set_error(info: Pointer, message: Pointer): void;
  duckdb_function_set_error(info: Pointer, message: Pointer): void;
  duckdb_init_get_bind_data(info: Pointer): number;
  duckdb_init_set_init_data(info: Pointer, data: number, destroy: Pointer): void;
  duckdb_function_get_bind_data(info: Pointer): number;
  duckdb_function_get_init_data(info: Pointer): number;

  orig$duckdb_data_chunk_get_vector(chunk: Pointer, column: bigint): Pointer;
  orig$duckdb_data_chunk_set_size(chunk: Pointer, rows: bigint): void;
  duckdb_vector_get_data(vector: Pointer): Pointer;
  duckdb_vector_ensure_validity_writable(vector: Pointer): void;
  duckdb_vector_get_validity(vector: Pointer): Pointer;
  orig$duckdb_vector_assign_string_element_len(vector: Pointer, row: bigint, bytes: Pointer, length: bigint): void;
  orig$duckdb_list_vector_reserve(vector: Pointer, elements: bigint): void;
  orig$duckdb_list_vector_set_size(vector: Pointer, elements: bigint): void;
  duckdb_list_vector_get_child(vector: Pointer): Pointer;
  orig$duckdb_struct_vector_get_child(vector: Pointer, field: bigint): Pointer;

  /** DuckDB-Wasm's own. It writes a status, an address and a length to `response`, as doubles. */
  duckdb_web_query_fetch_results(response: Pointer, connection: Pointer): void;
}

type ViewType<T> = new (buffer: ArrayBuffer, offset: number, length: number) => T;

const FUNCTION_TYPE = 0x60;
const I32 = 0x7f;

const encoder = new TextEncoder();

/** DuckDB's Wasm, below the JavaScript bindings, which copy each row several times on its way in or out. */
export class CApi {
  readonly call: Functions;
  readonly #memory: WebAssembly.Memory;
  readonly #table: WebAssembly.Table;

  constructor({ exports }: WebAssembly.Instance, { env }: WebAssembly.Imports) {
    this.call = exports as unknown as Functions;
    this.#memory = env?.memory as WebAssembly.Memory;
    this.#table = env?.__indirect_function_table as WebAssembly.Table;
  }

  /** A view lasts until the next call that allocates, since the memory may grow. */
  view<T>(type: ViewType<T>, at: Pointer, length: number): T {
    return new type(this.#memory.buffer, at >>> 0, length);
  }

  withMemory<T>(bytes: number, use: (memory: Pointer) => T): T {
    const memory = this.call.malloc(bytes);
    if (memory === 0) throw new Error(`Out of Memory Error: could not allocate ${bytes} bytes`);
    try {
      return use(memory);
    } finally {
      this.call.free(memory);
    }
  }

  /** Lends `use` a C string, or an array of pointers. */
  withCopy<T>(data: string | readonly Pointer[], use: (copy: Pointer) => T): T {
    const bytes = typeof data === "string" ? encoder.encode(`${data}\0`) : new Uint8Array(Int32Array.from(data).buffer);
    return this.withMemory(bytes.length, (copy) => {
      this.view(Uint8Array, copy, bytes.length).set(bytes);
      return use(copy);
    });
  }

  /** A destructor takes the address of its handle. */
  destroy(destructor: "duckdb_destroy_logical_type" | "duckdb_destroy_value", handle: Pointer): void {
    this.withCopy([handle], (address) => this.call[destructor](address));
  }

  /** The address by which DuckDB can call `back`, which must declare all of its parameters. */
  callback(back: (first: Pointer, second: Pointer) => void): Pointer {
    const { exports } = new WebAssembly.Instance(relay(back.length), { c: { back } });
    // WebKit cannot call a slot that `grow` itself has filled.
    const slot = this.#table.grow(1);
    this.#table.set(slot, exports.back);
    return slot;
  }
}

/** A Wasm module that imports `c.back` and exports it again. Only such a function can go in a Wasm table. */
function relay(parameters: number): WebAssembly.Module {
  const sized = (...bytes: number[]): number[] => [bytes.length, ...bytes];
  const name = (text: string): number[] => sized(...encoder.encode(text));
  const header = [...encoder.encode("\0asm"), 1, 0, 0, 0];
  const types = [1, ...sized(1, FUNCTION_TYPE, ...sized(...new Array<number>(parameters).fill(I32)), 0)];
  const imports = [2, ...sized(1, ...name("c"), ...name("back"), 0, 0)];
  const exports = [7, ...sized(1, ...name("back"), 0, 0)];
  return new WebAssembly.Module(Uint8Array.of(...header, ...types, ...imports, ...exports));
}
