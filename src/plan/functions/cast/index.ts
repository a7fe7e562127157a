import { canCast, castMayGiveNull, isAtomic, isUpcast } from "../../cast-rules.ts";
import { parseType } from "../../ddl.ts";
import { foldCast } from "../../fold.ts";
import { sqlTypeName } from "../../type-names.ts";
import { constant, type Typed } from "../../typed.ts";
import { type DataType, VOID } from "../../types.ts";
import type { FunctionDefinition } from "../definition.ts";
import { nullOnError, typeMismatch } from "../helpers.ts";
import { computedCast, isComputedCast } from "./computed.ts";
import { castSql } from "./lowering.ts";

/** A cast that the user wrote. */
export function explicitCast(expr: Typed, type: DataType, orNull: boolean): Typed {
  const name = orNull ? "try_cast" : "cast";
  const label = isAtomic(type) ? `${name.toUpperCase()}(${expr.label} AS ${sqlTypeName(type)})` : expr.label;
  if (!canCast(expr.type, type, orNull)) {
    const reason = `cannot cast "${sqlTypeName(expr.type)}" to "${sqlTypeName(type)}".`;
    throw typeMismatch("CAST_WITHOUT_SUGGESTION", label, reason);
  }
  const nullable = expr.nullable || (orNull ? !isUpcast(expr.type, type) : castMayGiveNull(expr.type, type));
  const folded = expr.kind === "constant" ? foldCast(expr.value, expr.type, type) : undefined;
  if (folded !== undefined) return { ...constant(folded, type), label, nullable, isCast: true };
  return { kind: "call", name, args: [expr], type, label, nullable };
}

function castRow(name: string, help: string, orNull: boolean): FunctionDefinition {
  return {
    name,
    help,
    signature: "(value: any) => any",
    redirect: (_, value) => {
      throw typeMismatch("CAST_WITHOUT_SUGGESTION", value.label, `\`${name}\` needs a type: ${name}(value AS type).`);
    },
    sql: (call, value) => castSql({ call, value, from: call.args[0]?.type ?? VOID, to: call.type, orNull }),
    needsCompute: ([value], to) => isComputedCast(value?.type ?? VOID, to),
    compute: (types) => (orNull ? nullOnError(computedCast(types)) : computedCast(types)),
  };
}

const TYPE_FUNCTIONS = "boolean tinyint smallint int bigint float double decimal string binary date timestamp";

export const castFunctions: readonly FunctionDefinition[] = [
  castRow("cast", "The value as another type.", false),
  castRow("try_cast", "The value as another type, or null if it cannot be converted.", true),
  ...TYPE_FUNCTIONS.split(" ").map((name): FunctionDefinition => ({
    name,
    help: `The value cast to ${name}.`,
    signature: `(value: any) => ${name}`,
    redirect: (_, value) => ({ ...explicitCast(value, parseType(name), false), label: value.label }),
  })),
];
