import { analysisError, callExpr, type Context, join, type JoinType, joinUsing, type Plan } from "../../plan/index.ts";
import { expectString } from "../arguments.ts";
import { onlyColumn } from "../column.ts";

const JOIN_TYPES = new Map<string, JoinType>([
  ["inner", "inner"],
  ["cross", "inner"],
  ["outer", "full"],
  ["full", "full"],
  ["fullouter", "full"],
  ["left", "left"],
  ["leftouter", "left"],
  ["right", "right"],
  ["rightouter", "right"],
  ["semi", "semi"],
  ["leftsemi", "semi"],
  ["anti", "anti"],
  ["leftanti", "anti"],
]);

/** `on` is one or more names of columns that both sides have, or one or more conditions. */
export function joinPlans(left: Plan, right: Plan, on: unknown, how: unknown, context: Context): Plan {
  const name = expectString(how, "The join type");
  const type = JOIN_TYPES.get(name.toLowerCase().replaceAll("_", ""));
  if (!type) {
    const message = `Unsupported join type '${name}'. Supported join types include: ${[...JOIN_TYPES.keys()].join(", ")}.`;
    throw analysisError("UNSUPPORTED_JOIN_TYPE", message);
  }
  const parts: unknown[] = [on ?? []].flat();
  if (parts.length === 0) return join(left, right, type, undefined, context);
  if (parts.every((part) => typeof part === "string")) return joinUsing(left, right, type, parts);
  const conditions = parts.map((part) => onlyColumn(part, "a join condition or columns' names"));
  return join(
    left,
    right,
    type,
    conditions.reduce((a, b) => callExpr("and", a, b)),
    context,
  );
}
