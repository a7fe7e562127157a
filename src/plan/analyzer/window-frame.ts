import { isInterval } from "../cast-rules.ts";
import { castTo } from "../coercion.ts";
import { analysisError, SparkError } from "../errors.ts";
import { knownNumber } from "../functions/known.ts";
import { sqlTypeName } from "../type-names.ts";
import type { Bound, Frame, Order, Typed } from "../typed.ts";
import { isDatetime, isIntegral, isNumeric } from "../types.ts";
import { references } from "../walk.ts";

function mismatch(subclass: string, message: string): SparkError {
  return analysisError(`DATATYPE_MISMATCH.${subclass}`, message);
}

function boundLabel({ side, offset, label }: Bound<Typed>): string {
  return label ?? (side === "current" ? "CURRENT ROW" : `${offset?.label ?? "UNBOUNDED"} ${side.toUpperCase()}`);
}

export function frameLabel({ unit, start, end }: Frame<Typed>): string {
  return `${unit.toUpperCase()} BETWEEN ${boundLabel(start)} AND ${boundLabel(end)}`;
}

/** How far a bound is from the current row, if that is a plain number. */
function distanceOf({ side, offset }: Bound<Typed>): number | undefined {
  const size = offset && knownNumber(offset);
  return size !== undefined && side === "preceding" ? -size : size;
}

function rowOffset(offset: Typed): Typed {
  if (isIntegral(offset.type)) return offset;
  throw mismatch(
    "SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE",
    `A ROWS frame counts whole rows, but got "${offset.label}".`,
  );
}

function rangeOffset(offset: Typed, [order, ...more]: readonly Order[]): Typed {
  if (!order || more.length > 0) {
    throw mismatch("RANGE_FRAME_MULTI_ORDER", "A RANGE frame with an offset needs exactly one ORDER BY expression.");
  }
  const { type } = order.key;
  if (isNumeric(type)) return castTo(offset, type);
  if (type.kind === "date" && isIntegral(offset.type)) return castTo(offset, { kind: "int" });
  if (isInterval(offset.type) && (isDatetime(type) || type.kind === offset.type.kind)) return offset;
  throw mismatch(
    type.kind === "string" ? "SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE" : "RANGE_FRAME_INVALID_TYPE",
    `A RANGE frame ordered by "${sqlTypeName(type)}" cannot have an offset of type "${sqlTypeName(offset.type)}".`,
  );
}

/** Checks a frame against its window's ordering, and casts its offsets to fit. */
export function checkedFrame(frame: Frame<Typed>, orderBy: readonly Order[]): Frame<Typed> {
  const { unit, start, end } = frame;
  const [startsLast, endsFirst] = [
    start.side === "following" && !start.offset,
    end.side === "preceding" && !end.offset,
  ];
  if (startsLast || endsFirst) {
    throw mismatch("SPECIFIED_WINDOW_FRAME_INVALID_BOUND", `The frame "${frameLabel(frame)}" ends before it starts.`);
  }
  if ((distanceOf(start) ?? -Infinity) > (distanceOf(end) ?? Infinity)) {
    throw mismatch(
      "SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON",
      `The frame "${frameLabel(frame)}" ends before it starts.`,
    );
  }
  const isWhole = [start, end].every(({ side, offset }) => side !== "current" && !offset);
  if (unit === "range" && orderBy.length === 0 && !isWhole) {
    throw mismatch("RANGE_FRAME_WITHOUT_ORDER", "A RANGE frame cannot be used in a window that has no ORDER BY.");
  }
  const checked = ({ side, offset }: Bound<Typed>): Bound<Typed> => {
    if (offset && references(offset).length > 0)
      throw new SparkError("ParseException", "Frame bound value must be a literal.");
    const fitted = offset && (unit === "rows" ? rowOffset(offset) : rangeOffset(offset, orderBy));
    // Spark holds a preceding offset as a negated one, and a cast around it lets that show.
    const showsNegation = side === "preceding" && fitted !== offset;
    return { side, offset: fitted, label: showsNegation ? `(- ${offset?.label}) FOLLOWING` : undefined };
  };
  return { unit, start: checked(start), end: checked(end) };
}
