import { isAtomic } from "../../coercion.ts";
import { unsupported } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import type { Typed } from "../../typed.ts";
import { type DataType, isIntegral, isNumeric, sameType, VOID } from "../../types.ts";
import { formatValue, type Value } from "../../values/index.ts";
import type { FunctionDefinition, SqlCall } from "../definition.ts";
import { sqlString } from "../helpers.ts";

/** A cast that the user wrote. */
export function explicitCast(expr: Typed, type: DataType, orNull: boolean): Typed {
  const name = orNull ? "try_cast" : "cast";
  const label = `${name.toUpperCase()}(${expr.label} AS ${sqlTypeName(type)})`;
  return {
    kind: "call",
    name,
    args: [expr],
    type,
    label,
    nullable: orNull || expr.nullable || expr.type.kind === "string",
  };
}

function castSql(call: SqlCall, value: string): string {
  const [from, to] = [call.args[0]?.type ?? VOID, call.type];
  const target = call.storage(to);
  if (sameType(from, to)) return value;
  if (from.kind === "string" && isAtomic(to)) {
    const parsed = `TRY_CAST(trim(${value}) AS ${target})`;
    const isValid = isIntegral(to) ? `regexp_full_match(${value}, '\\s*[+-]?\\d+\\s*') AND ` : "";
    const reason = sqlString(`' of the type "STRING" cannot be cast to "${sqlTypeName(to)}" because it is malformed.`);
    const failure = call.fail(
      "SparkNumberFormatException",
      "CAST_INVALID_INPUT",
      `'The value ''' || ${value} || ${reason}`,
    );
    return `CASE WHEN ${value} IS NULL OR ${isValid}${parsed} IS NOT NULL THEN ${parsed} ELSE ${failure} END`;
  }
  if (isIntegral(to) && isNumeric(from) && !isIntegral(from)) return `CAST(trunc(${value}) AS ${target})`;
  if (isAtomic(from) && isAtomic(to)) return `CAST(${value} AS ${target})`;
  throw unsupported(`A cast from ${sqlTypeName(from)} to ${sqlTypeName(to)}`);
}

export const castFunctions: readonly FunctionDefinition[] = [
  {
    name: "cast",
    help: "The value as another type.",
    signature: "(value: any) => any",
    sql: castSql,
    needsCompute: ([value], to) => to.kind === "string" && value !== undefined && !isIntegral(value.type),
    compute:
      ({ params: [from = VOID] }) =>
      (value: Value) =>
        formatValue(value, from),
  },
];
