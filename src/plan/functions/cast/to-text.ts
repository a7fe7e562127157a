import type { DataType } from "../../types.ts";
import type { SqlCall } from "../definition.ts";

/** A value as Spark casts it to a string. An interval comes out as it is stored, so executors cast those. */
export function textSql(call: SqlCall, value: string, type: DataType): string {
  const part = (item: string, itemType: DataType): string => `coalesce(${textSql(call, item, itemType)}, 'null')`;
  const joined = (list: string, text: (item: string) => string): string =>
    `array_to_string(list_transform(${list}, ${call.lambda(text)}), ', ')`;
  const enclosed = (open: string, inside: string, close: string): string =>
    `CASE WHEN ${value} IS NOT NULL THEN concat('${open}', ${inside}, '${close}') END`;
  switch (type.kind) {
    case "string":
      return value;
    case "binary":
      return `decode(${value})`;
    case "float":
    case "double":
      return javaNumberSql(call, value, type);
    case "decimal":
      // DuckDB leaves out the zero before the point if the type has no digit there.
      if (type.precision > type.scale) return `CAST(${value} AS VARCHAR)`;
      return `replace(CAST(${value} AS VARCHAR), '.', '0.')`;
    case "date":
    case "timestamp":
    case "timestamp_ntz":
      return datetimeSql(value, type);
    case "array":
      return enclosed(
        "[",
        joined(value, (item) => part(item, type.element)),
        "]",
      );
    case "map": {
      const entry = (item: string): string =>
        `${part(`(${item}).key`, type.key)} || ' -> ' || ${part(`(${item}).value`, type.value)}`;
      return enclosed("{", joined(`map_entries(${value})`, entry), "}");
    }
    case "struct": {
      const fields = type.fields.map((field, i) => part(`(${value}).f${i}`, field.type));
      return enclosed("{", fields.join(", ', ', ") || "''", "}");
    }
    default:
      return `CAST(${value} AS VARCHAR)`;
  }
}

/** Java writes the same shortest digits as DuckDB, but with an exponent outside 0.001 to 10,000,000. */
function javaNumberSql(call: SqlCall, value: string, type: DataType): string {
  // Java writes two digits at least, which shows only among the very smallest numbers.
  const tiny = type.kind === "float" ? "1e-43" : "1e-322";
  const number = (text: string): string => `'${text}'::${call.storage(type)}`;
  const scientific = call.bind(`string_split(${digitsSql(call, `abs(${value})`, type)}, 'e')`, (parts) => {
    const digits = `replace(${parts}[1], '.', '')`;
    const leadingZeros = `length(regexp_extract(${digits}, '^0*'))`;
    const power = `coalesce(${parts}[2]::INTEGER, 0) + strpos(${parts}[1] || '.', '.') - 2 - ${leadingZeros}`;
    const mantissa = `regexp_replace(trim(${digits}, '0') || '0', '^(.)(.+?)0?$', '\\1.\\2')`;
    return `${mantissa} || 'E' || (${power})`;
  });
  const size = `abs(${value})`;
  return (
    `CASE WHEN ${size} >= ${number("0.001")} AND ${size} < 10000000 OR ${size} = 0 THEN CAST(${value} AS VARCHAR) ` +
    `WHEN isnan(${value}) THEN 'NaN' ELSE if(${value} < 0, '-', '') || ` +
    `CASE WHEN isinf(${value}) THEN 'Infinity' WHEN ${size} <= ${number(tiny)} THEN upper(printf('%.1e', ${size})) ELSE ${scientific} END END`
  );
}

/** As `javaNumber` in values/format.ts does, this keeps Java 17's extra digits of a large whole number. */
function digitsSql(call: SqlCall, size: string, type: DataType): string {
  const bits = type.kind === "float" ? 24 : 53;
  const rounded = call.bind(`CAST(${size} AS HUGEINT)`, (whole) => {
    const step = `CAST(10 ** floor(greatest(length(bin(${whole})) - ${bits + 2}, 0) * log10(2)) AS HUGEINT)`;
    return `CAST((${whole} + ${step} // 2) // ${step} * ${step} AS VARCHAR)`;
  });
  return `CASE WHEN ${size} >= 2 ** ${bits} AND ${size} < 2 ** 63 THEN ${rounded} ELSE CAST(${size} AS VARCHAR) END`;
}

/** DuckDB writes "(BC)" where Spark signs the year. */
function datetimeSql(value: string, type: DataType): string {
  const year = `year(${value})`;
  const day = `printf('%s%04d-%02d-%02d', CASE sign(${year}) WHEN 1 THEN '+' WHEN -1 THEN '-' ELSE '' END, abs(${year}), month(${value}), day(${value}))`;
  const time = type.kind === "date" ? "" : ` || ' ' || CAST(${value} AS TIME)`;
  return `CASE WHEN ${year} BETWEEN 1 AND 9999 THEN CAST(${value} AS VARCHAR) ELSE ${day}${time} END`;
}
