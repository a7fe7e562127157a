import { type Chunk, item } from "../arrow/chunk.ts";
import type { CApi, Pointer } from "./c-api.ts";

/** From the `duckdb_type` enum. */
export const TYPE_IDS = {
  boolean: 1,
  tinyint: 2,
  smallint: 3,
  int: 4,
  bigint: 5,
  float: 10,
  double: 11,
  timestamp: 12,
  date: 13,
  string: 17,
  binary: 18,
};

/** Lends `use` DuckDB's type for each of the chunks. */
export function withTypes<T>(api: CApi, chunks: readonly Chunk[], use: (types: Pointer[]) => T): T {
  const types = chunks.map((chunk) => createType(api, chunk));
  try {
    return use(types);
  } finally {
    for (const type of types) api.destroy("duckdb_destroy_logical_type", type);
  }
}

function createType(api: CApi, { layout, children }: Chunk): Pointer {
  const { call } = api;
  switch (layout.kind) {
    case "decimal":
      return call.duckdb_create_decimal_type(layout.precision, layout.scale);
    case "array":
      return withTypes(api, children, (types) => call.duckdb_create_list_type(item(types, 0)));
    case "map":
      return withTypes(api, item(children, 0).children, (types) =>
        call.duckdb_create_map_type(item(types, 0), item(types, 1)),
      );
    case "struct":
      return withTypes(api, children, (types) => createStruct(api, types));
    default:
      return call.duckdb_create_logical_type(TYPE_IDS[layout.kind]);
  }
}

function createStruct(api: CApi, types: readonly Pointer[]): Pointer {
  // The names lie end to end, each padded with NULs to the same width.
  const width = `f${types.length}\0`.length;
  return api.withCopy(types.map((_, i) => `f${i}`.padEnd(width, "\0")).join(""), (text) => {
    const names = types.map((_, i) => text + i * width);
    return api.withCopy(types, (typeList) =>
      api.withCopy(names, (nameList) =>
        api.call.orig$duckdb_create_struct_type(typeList, nameList, BigInt(types.length)),
      ),
    );
  });
}
