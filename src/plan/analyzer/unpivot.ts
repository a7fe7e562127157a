import { planOf } from "../build.ts";
import { castTo, commonType } from "../coercion.ts";
import { analysisError } from "../errors.ts";
import type { Expr } from "../expr.ts";
import { applyFunction } from "../functions/apply.ts";
import type { Plan } from "../plan.ts";
import { sqlTypeName } from "../type-names.ts";
import { constant, type Typed } from "../typed.ts";
import { type DataType, STRING } from "../types.ts";
import { idsOf, references } from "../walk.ts";
import { type Context, scopeOf } from "./scope.ts";
import { type Item, resolveItems, selectItems } from "./select.ts";
import { structOf } from "./structs.ts";

/** Either `ids` or `values` may be left out, and is then every other column. */
export interface Unpivot {
  readonly ids?: readonly Expr[];
  readonly values?: readonly { readonly columns: readonly Expr[]; readonly name?: string }[];
  readonly nameColumn: string;
  readonly valueColumns: readonly string[];
  readonly includeNulls: boolean;
}

/** Turns columns into rows. */
export function unpivot(plan: Plan, written: Unpivot, context: Context): Plan {
  const { nameColumn, valueColumns } = written;
  const scope = scopeOf(plan, context);
  const allBut = (items: readonly Item[]): Item[] => {
    const used = idsOf(items.flatMap(({ expr }) => references(expr)));
    return plan.output.filter(({ id }) => !used.has(id)).map((expr) => ({ expr, names: [] }));
  };
  const givenIds = written.ids && resolveItems(written.ids, scope);
  const groups: { items: Item[]; name?: string }[] =
    written.values?.flatMap(({ columns, name }) => {
      const items = resolveItems(columns, scope);
      return columns.length === 1 ? items.map((item) => ({ items: [item], name })) : [{ items, name }];
    }) ?? allBut(givenIds ?? []).map((item) => ({ items: [item] }));
  const ids = givenIds ?? allBut(groups.flatMap(({ items }) => items));
  if (groups.length === 0) {
    const message = "At least one value column needs to be specified for UNPIVOT, all columns specified as ids.";
    throw analysisError("UNPIVOT_REQUIRES_VALUE_COLUMNS", message);
  }
  if (groups.some(({ items }) => items.length !== valueColumns.length)) {
    const message = `All unpivot value columns must have the same size as there are value column names (${valueColumns.length}).`;
    throw analysisError("UNPIVOT_VALUE_SIZE_MISMATCH", message);
  }

  const types = valueColumns.map((_, i) => sharedType(groups.flatMap(({ items }) => items[i]?.expr ?? [])));
  const rows = groups.map(({ items, name = items.map(({ expr, names }) => names[0] ?? expr.label).join("_") }) =>
    structOf(
      [constant(name, STRING), ...items.map(({ expr }, i) => castTo(expr, types[i] ?? expr.type))].map((field, i) => ({
        ...field,
        label: `c${i}`,
      })),
    ),
  );
  const array = applyFunction("array", rows);
  const generator: Typed = {
    kind: "generator",
    args: [array],
    spread: true,
    type: array.type,
    nullable: false,
    label: "",
  };
  const child = selectItems(plan, [...ids, { expr: generator, names: [nameColumn, ...valueColumns] }]);
  if (written.includeNulls) return child;
  const present = child.output.slice(-valueColumns.length).map((value) => applyFunction("isnotnull", [value]));
  return planOf({ kind: "filter", child, condition: present.reduce((a, b) => applyFunction("or", [a, b])) });
}

/** Unlike a union, an unpivot does not mix strings with other types. */
function sharedType(values: readonly Typed[]): DataType {
  const types = values.map(({ type }) => type);
  const type = commonType(types);
  if (type && (type.kind === "string" || types.every(({ kind }) => kind !== "string"))) return type;
  const found = values.map((value) => `"${sqlTypeName(value.type)}" (${value.label})`).join(", ");
  throw analysisError(
    "UNPIVOT_VALUE_DATA_TYPE_MISMATCH",
    `Unpivot value columns must share a least common type, some types do not: [${found}].`,
  );
}
