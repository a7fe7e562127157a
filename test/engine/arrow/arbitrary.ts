import fc from "fast-check";
import {
  arrayType,
  Decimal,
  decimalType,
  Interval,
  mapType,
  narrowLong,
  parseType,
  Row,
  structType,
  Timestamp,
} from "../../../src/plan/index.ts";

const long = fc.oneof(
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  fc.constantFrom(0n, 2n ** 31n, 2n ** 32n, 2n ** 53n).chain((edge) => fc.bigInt(edge - 2n, edge + 2n)),
  fc.constantFrom(2n ** 31n, 2n ** 32n, 2n ** 53n).chain((edge) => fc.bigInt(-edge - 2n, -edge + 2n)),
);
const timestamp = fc.bigInt(-(2n ** 58n), 2n ** 58n).map(Timestamp.fromMicros);

const ATOMS = {
  void: fc.constant(null),
  boolean: fc.boolean(),
  tinyint: fc.integer({ min: -128, max: 127 }),
  smallint: fc.integer({ min: -32768, max: 32767 }),
  int: fc.integer(),
  bigint: long.map(narrowLong),
  float: fc.float(),
  double: fc.double(),
  string: fc.oneof(fc.string(), fc.string({ unit: "binary" })),
  binary: fc.uint8Array(),
  date: fc.integer({ min: -1e6, max: 3e6 }).map((days) => new Date(days * 86_400_000)),
  timestamp,
  timestamp_ntz: timestamp,
  interval: fc.tuple(fc.integer(), fc.integer(), long).map((parts) => new Interval(...parts)),
};

const atom = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...Object.keys(ATOMS).map((kind) => ({ kind }))) },
  {
    weight: 1,
    arbitrary: fc.constantFrom(decimalType(4, 2), decimalType(9, 0), decimalType(18, 18), decimalType(38, 9)),
  },
  { weight: 1, arbitrary: fc.constantFrom("interval year to month", "interval day to second").map(parseType) },
);

export const { type: anyType } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    atom,
    atom,
    tie("type").map((element) => arrayType(element)),
    fc.tuple(fc.constantFrom("string", "int", "bigint"), tie("type")).map(([kind, value]) => mapType({ kind }, value)),
    fc
      .array(fc.record({ name: fc.constantFrom("a", "A", "", "é b"), type: tie("type") }), { maxLength: 3 })
      .map((fields) => structType(fields.map((field) => ({ ...field, nullable: true })))),
  ),
}));

export function anyValue(type) {
  return fc.option(present(type), { freq: 4 });
}

function present(type) {
  switch (type.kind) {
    case "decimal": {
      const most = 10n ** BigInt(type.precision) - 1n;
      return fc.bigInt(-most, most).map((unscaled) => new Decimal(unscaled, type.scale));
    }
    case "yearMonth":
      return fc.integer().map((months) => new Interval(months, 0, 0n));
    case "dayTime":
      return long.map((micros) => new Interval(0, 0, micros));
    case "array":
      return fc.array(anyValue(type.element), { maxLength: 4 });
    case "map":
      return fc.array(fc.tuple(present(type.key), anyValue(type.value)), { maxLength: 4 }).map((all) => new Map(all));
    case "struct": {
      const names = type.fields.map((field) => field.name);
      return fc.tuple(...type.fields.map((field) => anyValue(field.type))).map((values) => new Row(names, values));
    }
    default:
      return ATOMS[type.kind];
  }
}

/** Brings out the private fields of rows and timestamps, which `toEqual` cannot see. */
export function exposed(value) {
  if (value instanceof Timestamp) return { micros: value.micros };
  if (value instanceof Row) return { names: Row.names(value), values: exposed(Row.values(value)) };
  if (value instanceof Map) return { entries: exposed([...value]) };
  return Array.isArray(value) ? Array.from(value, exposed) : value;
}
