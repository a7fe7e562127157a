import { computed, kept, narrow, planOf, project } from "../build.ts";
import { holdsMap } from "../cast-rules.ts";
import { castTo, widerType } from "../coercion.ts";
import { analysisError } from "../errors.ts";
import type { Named, Plan, SetOperation } from "../plan.ts";
import { sqlTypeName } from "../type-names.ts";
import { type Attribute, type Typed } from "../typed.ts";
import { arrayType, type DataType, mapType, sameType, structType } from "../types.ts";
import { firstRows } from "./grouping.ts";
import { limit } from "./rows.ts";
import { quoteName } from "./scope.ts";

/** Matches the columns by position, and brings each pair to its wider type. */
export function setOperation(operator: SetOperation["operator"], all: boolean, left: Plan, right: Plan): Plan {
  const title = `${operator.toUpperCase()}${all && operator !== "union" ? " ALL" : ""}`;
  // Where no column has to be widened, an intersection or a difference keeps even the left side's inner nullability.
  const keepsLeft =
    operator !== "union" && left.output.every(({ type }, i) => sameType(type, right.output[i]?.type ?? type));
  const columns = left.output.map((column, i) => {
    const other = right.output[i];
    if (!other || left.output.length !== right.output.length) throw countMismatch(title, left, right);
    const type = widerType(column.type, other.type) ?? widerType(column.type, namedLike(other.type, column.type));
    if (!type) {
      throw analysisError(
        "INCOMPATIBLE_COLUMN_TYPE",
        `${title} can only be performed on tables with compatible column types. Column ${i + 1} of the second table ` +
          `is "${sqlTypeName(other.type)}" type which is not compatible with "${sqlTypeName(column.type)}" at the same column of the first table.`,
      );
    }
    const [a, b] = [castTo(column, type), castTo(other, type)];
    const nullable = { union: a.nullable || b.nullable, intersect: a.nullable && b.nullable, except: a.nullable };
    return { a, b, type: keepsLeft ? column.type : type, nullable: nullable[operator] };
  });
  if (columns.length !== right.output.length) throw countMismatch(title, left, right);

  const seen = new Set<number>();
  const first = columns.map(({ a, type, nullable }): Named => {
    // A column that the left side gives twice may meet two different ones.
    const own = a.kind === "attribute" && !seen.has(a.id) ? a : computed(a).attribute;
    seen.add(own.id);
    return { attribute: { ...own, type, nullable }, expr: a };
  });
  const second = columns.map(({ b }) => (b.kind === "attribute" ? kept(b) : computed(b)));
  const plan = planOf({ kind: "set", operator, all, left: reshaped(left, first), right: reshaped(right, second) });
  if (operator !== "union" || !all) plan.output.forEach(checkComparable);
  return plan;
}

function countMismatch(title: string, left: Plan, right: Plan): Error {
  return analysisError(
    "NUM_COLUMNS_MISMATCH",
    `${title} can only be performed on inputs with the same number of columns, ` +
      `but the first input has ${left.output.length} columns and the second input has ${right.output.length} columns.`,
  );
}

/** Leaves a side alone where it can, so that a long chain of unions stays shallow. */
function reshaped(side: Plan, columns: readonly Named[]): Plan {
  const isUnchanged = ({ attribute }: Named, i: number): boolean => {
    const old = side.output[i];
    return (
      old?.id === attribute.id &&
      old.nullable === attribute.nullable &&
      JSON.stringify(old.type) === JSON.stringify(attribute.type)
    );
  };
  return columns.every(isUnchanged) ? side : project(side, columns);
}

/** `type` under the field names of `model`. Structs match by position too, provided that their types are the same. */
function namedLike(type: DataType, model: DataType): DataType {
  if (type.kind === "array" && model.kind === "array") {
    return arrayType(namedLike(type.element, model.element), type.containsNull);
  }
  if (type.kind === "map" && model.kind === "map") {
    return mapType(namedLike(type.key, model.key), namedLike(type.value, model.value), type.valueContainsNull);
  }
  if (type.kind !== "struct" || model.kind !== "struct") return type;
  const renamed = structType(
    type.fields.map((field, i) => {
      const { name, type: inner } = model.fields[i] ?? field;
      return { ...field, name, type: namedLike(field.type, inner) };
    }),
  );
  return sameType(renamed, model) ? renamed : type;
}

function checkComparable({ label, type }: Typed): void {
  if (!holdsMap(type)) return;
  throw analysisError(
    "UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE",
    `Cannot have MAP type columns in a DataFrame which calls set operations (INTERSECT, EXCEPT, etc.), ` +
      `but the type of column ${quoteName([label])} is "${sqlTypeName(type)}".`,
  );
}

/** SQL's DISTINCT, after which the columns that were not selected cannot be named. */
export function distinct(plan: Plan): Plan {
  const child = dropDuplicates(plan, plan.output);
  return planOf({ kind: "project", child, columns: plan.output.map(kept), opaque: true });
}

/** Keeps the first row of those that agree on `keys`. */
export function dropDuplicates(plan: Plan, keys: readonly Attribute[]): Plan {
  if (keys.length === 0) return limit(plan, 1);
  keys.forEach(checkComparable);
  return narrow(firstRows(plan, keys), plan.output);
}
