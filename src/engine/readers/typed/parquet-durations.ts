// Parquet has no type for a duration. Arrow and pandas store its count as an integer, and name the unit in the footer.

import { type DataType as ArrowType, tableFromIPC, Type } from "@uwdata/flechette";
import type { SchemaTree } from "hyparquet";
import { logicalType, PER_SECOND } from "./parquet-types.ts";

/** In the order of Arrow's `TimeUnit`, each a thousandth of the one before. */
const UNITS = ["s", "ms", "us", "ns"];

interface PandasColumn {
  readonly field_name?: string;
  readonly numpy_type?: string;
}

/** The leaves that hold durations, each with how many of its unit make a second. */
export function durationLeaves(
  leaves: readonly SchemaTree[],
  footerValue: (key: string) => string | undefined,
): Map<SchemaTree, bigint> {
  const arrow = orNone(() => arrowLeaves(footerValue("ARROW:schema") ?? ""));
  const pandas = orNone(() => (JSON.parse(footerValue("pandas") ?? "") as { columns: PandasColumn[] }).columns.slice());

  const perSecondOf = ({ element, path }: SchemaTree, position: number): bigint | undefined => {
    const logical = logicalType(element);
    const type = arrow.length === leaves.length ? arrow[position] : undefined;
    if (element.type !== "INT64") return undefined;
    if (type) return type.typeId === Type.Duration && !logical ? 1000n ** BigInt(type.unit) : undefined;
    const column = pandas.find(({ field_name }) => path.length === 1 && field_name === path[0]);
    const unit = UNITS.findIndex((each) => column?.numpy_type === `timedelta64[${each}]`);
    if (unit < 0) return undefined;
    // fastparquet passes a duration off as a time of day, in that type's unit.
    return logical?.type === "TIME" ? PER_SECOND[logical.unit] : 1000n ** BigInt(unit);
  };
  return new Map(
    leaves.flatMap((leaf, position) => {
      const perSecond = perSecondOf(leaf, position);
      return perSecond ? [[leaf, perSecond] as const] : [];
    }),
  );
}

function arrowLeaves(base64: string): ArrowType[] {
  const leavesOf = (type: ArrowType): ArrowType[] => {
    if (type.typeId === Type.Dictionary) return leavesOf(type.dictionary);
    return "children" in type ? type.children.flatMap((child) => leavesOf(child.type)) : [type];
  };
  const message = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  return tableFromIPC(message).schema.fields.flatMap(({ type }) => leavesOf(type));
}

/** Where another library's notes are missing or damaged, Parquet's own types serve. */
function orNone<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}
