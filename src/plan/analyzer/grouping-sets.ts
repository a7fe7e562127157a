import { computed, kept, planOf } from "../build.ts";
import { analysisError } from "../errors.ts";
import { applyFunction } from "../functions/apply.ts";
import type { Grouping, GroupingSets, Plan } from "../plan.ts";
import { type Aggregate, constant, newAttribute, type Typed, typedCall } from "../typed.ts";
import { arrayType, BIGINT, INT, TINYINT } from "../types.ts";
import { narrowLong } from "../values/index.ts";
import { fingerprint } from "../walk.ts";

/** Each set lists the positions of its keys. */
export type KeySets = readonly (readonly number[])[];

const MAX_KEYS = 64;
const MAX_CUBE_KEYS = 16;

function upTo(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

export function rollupSets(keys: number): number[][] {
  return upTo(keys + 1).map((dropped) => upTo(keys - dropped));
}

export function cubeSets(keys: number): number[][] {
  if (keys > MAX_CUBE_KEYS) throw tooMany(MAX_CUBE_KEYS);
  return upTo(2 ** keys).map((dropped) => upTo(keys).filter((i) => (dropped & (1 << (keys - 1 - i))) === 0));
}

function tooMany(most: number): Error {
  return analysisError("GROUPING_SIZE_LIMIT_EXCEEDED", `Grouping sets size cannot be greater than ${most}.`);
}

/** As Spark does, repeats each row for every set, and groups by the set and by keys that are null outside it. */
export function expandSets(rows: Plan, keys: readonly Typed[], members: KeySets): Grouping {
  if (keys.length > MAX_KEYS) throw tooMany(MAX_KEYS);
  const idOf = (set: readonly number[]): number | bigint =>
    narrowLong(BigInt.asIntN(64, BigInt(`0b0${keys.map((_, i) => (set.includes(i) ? 0 : 1)).join("")}`)));
  const position = newAttribute({ name: "spark_grouping_pos", type: INT, nullable: false });
  const id = newAttribute({ name: "spark_grouping_id", type: BIGINT, nullable: false });
  const array = constant(members.map(idOf), arrayType(BIGINT, false));
  const sets = { keys, members, position, id };
  const masked = keys.map((key, i) => computed(typedCall("when", [isGrouped(sets, i), key], key.type), key.label));
  return {
    kind: "aggregate",
    child: planOf({ kind: "generate", child: rows, array, outer: false, position, element: id }),
    keys: [...masked, kept(position), kept(id)],
    aggregates: [],
    sets,
  };
}

function isGrouped({ members, position }: GroupingSets, key: number): Typed {
  const holders = members.flatMap((set, i) => (set.includes(key) ? [constant(i, INT)] : []));
  return applyFunction("in", [position, constant(-1, INT), ...holders]);
}

export function isGroupingCall(expr: Typed): expr is Aggregate {
  return expr.kind === "aggregate" && (expr.name === "grouping" || expr.name === "grouping_id");
}

/** `grouping(key)` or `grouping_id(…)`, in terms of the set that a row belongs to. */
export function bindGroupingCall({ sets }: Grouping, call: Aggregate): Typed {
  const { name, args, label, origin } = call;
  if (!sets) {
    const message = "grouping()/grouping_id() can only be used with GroupingSets/Cube/Rollup.";
    throw analysisError("UNSUPPORTED_GROUPING_EXPRESSION", message, origin);
  }
  const positions = args.map((arg) => sets.keys.findIndex((key) => fingerprint(key) === fingerprint(arg)));
  const [given, grouped] = [args, sets.keys].map((list) => list.map((expr) => expr.label).join(", "));
  if (name === "grouping_id") {
    const isAll = positions.length === sets.keys.length && positions.every((position, i) => position === i);
    if (args.length === 0 || isAll) return { ...typedCall("coalesce", [sets.id], BIGINT, false), label };
    const message = `Columns of grouping_id (${given}) does not match grouping columns (${grouped}).`;
    throw analysisError("GROUPING_ID_COLUMN_MISMATCH", message, origin);
  }
  const [key = -1] = positions;
  if (key < 0) {
    const message = `Column of grouping (${given}) can't be found in grouping columns ${grouped}.`;
    throw analysisError("GROUPING_COLUMN_MISMATCH", message, origin);
  }
  const flags = [0, 1].map((flag) => constant(flag, TINYINT));
  return { ...typedCall("when", [isGrouped(sets, key), ...flags], TINYINT, false), label };
}
