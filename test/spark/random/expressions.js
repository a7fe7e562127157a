import { COLUMNS } from "./data.js";
import { AGGREGATES, GROUP_ONLY, LITERALS, OF_ANY_TYPE, SCALARS, SQL_TYPES } from "./templates.js";

export const TYPES = Object.keys(SCALARS);

/** Writes expressions. A scope is a function that gives the name of a column of a type, if it has one. */
export function expressionWriter({ pick, percent }, wrap) {
  const fill = (template, scope, depth, own = undefined) => {
    const chosen = { T: own, U: pick(Object.keys(SQL_TYPES)) };
    return template.replace(/\{(\w+)\}/g, (_, hole) => scalar(chosen[hole] ?? hole, scope, depth));
  };

  const leaf = (type, scope) => {
    if (percent(3)) return `CAST(NULL AS ${SQL_TYPES[type] ?? "decimal(5,3)"})`;
    return (percent(80) && scope(type === "decimal" ? "money" : type)) || pick(LITERALS[type]);
  };

  const scalar = (type, scope, depth) => {
    if (depth === 0 || percent(15)) return wrap(type, leaf(type, scope));
    return wrap(type, fill(pick(percent(20) ? OF_ANY_TYPE : SCALARS[type]), scope, depth - 1, type));
  };

  const aggregate = (type, scope) => {
    const templates = [...AGGREGATES[type], ...(GROUP_ONLY[type] ?? [])];
    return wrap(type, fill(pick(templates), scope, 1));
  };

  /** The scope of a view's columns under these aliases. */
  const columnsOf =
    (...aliases) =>
    (type) =>
      `${pick(aliases)}.${pick(COLUMNS[type])}`;

  return { fill, scalar, aggregate, columnsOf };
}
