import { chanceOf } from "./chance.js";
import { expressionWriter, TYPES } from "./expressions.js";
import { AGGREGATES, POSITIONAL, RANGE_FRAMES, RANKS, ROW_FRAMES } from "./templates.js";

const DIRECTIONS = ["", " DESC", " NULLS LAST", " DESC NULLS FIRST"];
const SET_OPERATORS = ["UNION", "UNION ALL", "INTERSECT", "INTERSECT ALL", "EXCEPT", "EXCEPT ALL"];
const JOINS = ["INNER", "LEFT", "RIGHT", "FULL", "LEFT SEMI", "LEFT ANTI"];

const times = (count, make) => Array.from({ length: count }, make);

/** Each column has a line of its own, so that a report can quote it. */
const select = (columns) => `SELECT\n${columns.map((sql, i) => `  ${sql} AS c${i}`).join(",\n")}\n`;

/**
 * A well-typed query whose rows Spark's rules decide fully. It ends in ORDER BY if their order is decided too.
 * `wrap(type, sql)` sees every expression and gives what stands for it, which changes none of the choices.
 */
export function randomQuery(seed, wrap = (_type, sql) => sql) {
  const chance = chanceOf(seed);
  const { pick, percent } = chance;
  const { fill, scalar, aggregate, columnsOf } = expressionWriter(chance, wrap);
  const [t, o, both] = [columnsOf("t"), columnsOf("o"), columnsOf("t", "o")];

  const values = (count, scope, depth) => times(count, () => scalar(pick(TYPES), scope, depth));
  const where = (scope) =>
    percent(35) ? ` WHERE ${scalar("boolean", scope, 2)} OR ${scalar("boolean", scope, 1)}` : "";
  const sortKey = (scope) => `${scalar(pick(TYPES), scope, 1)}${pick(DIRECTIONS)}`;
  const matching = (operators) => {
    const type = pick(TYPES);
    return wrap("boolean", `${scalar(type, t, pick([0, 1]))} ${pick(operators)} ${scalar(type, o, pick([0, 1]))}`);
  };

  const projection = () => `${select(["t.id", ...values(10, t, pick([1, 2, 3]))])}FROM things t${where(t)}`;

  const ordering = () =>
    `${select(["t.id", ...values(4, t, 2)])}FROM things t${where(t)} ORDER BY ${sortKey(t)}, ${sortKey(t)}, c0` +
    pick(["", " LIMIT 5", " LIMIT 4 OFFSET 2"]);

  const join = () => {
    const type = pick(JOINS);
    const [scope, ids] = /SEMI|ANTI/.test(type) ? [t, ["t.id"]] : [both, ["t.id", "o.id"]];
    const more = percent(50) ? ` ${pick(["AND", "AND", "OR"])} ${scalar("boolean", both, 2)}` : "";
    const on = `${matching(["=", "=", "<=>", "<"])}${more}`;
    const right = pick(["others", "things", "(SELECT * FROM others WHERE id > 1)"]);
    return `${select([...ids, ...values(4, scope, 2)])}FROM things t ${type} JOIN ${right} o ON ${on}${where(scope)}`;
  };

  /** Never a constant: in a cube, Spark would take every equal literal of the query for that key. */
  const groupingKey = () => {
    const key = scalar(pick(TYPES), t, pick([0, 1]));
    return /\bt\./.test(key) ? key : groupingKey();
  };

  const grouping = () => {
    const keys = times(pick([0, 1, 1, 2]), groupingKey);
    const totals = (type) => aggregate(type, t);
    const columns = [...keys, ...times(4, () => totals(pick(TYPES))), ...values(2, totals, 1)];
    const names = keys.map((_, i) => i + 1).join(", ");
    const by = keys.length === 0 ? "" : ` GROUP BY ${pick([names, names, `ROLLUP(${names})`, `CUBE(${names})`])}`;
    const having = percent(25) ? ` HAVING ${scalar("boolean", totals, 1)} OR count(*) > 1` : "";
    return `${select([...columns, "count(*)"])}FROM things t${where(t)}${by}${having}`;
  };

  const windowed = () => {
    const partition = percent(60) ? `PARTITION BY ${scalar(pick(["boolean", "int", "double"]), t, pick([0, 1]))} ` : "";
    const type = pick(TYPES);
    const total = (spec) => {
      const template = pick(AGGREGATES[type].filter((text) => /^\w+\([^()]*\)$/.test(text)));
      return wrap(type, `${fill(template, t, 1)} OVER (${partition}${spec})`);
    };
    return pick([
      () => `${pick(RANKS)} OVER (${partition}ORDER BY ${sortKey(t)})`,
      () => `${fill(pick(POSITIONAL), t, 1)} OVER (${partition}ORDER BY ${sortKey(t)}, t.id)`,
      () => total(pick(["", `ORDER BY ${sortKey(t)}`])),
      () => total(`ORDER BY ${sortKey(t)}, t.id ROWS BETWEEN ${pick(ROW_FRAMES)}`),
      () =>
        total(
          `ORDER BY ${scalar(pick(["int", "money"]), t, 0)}${pick(DIRECTIONS)} RANGE BETWEEN ${pick(RANGE_FRAMES)}`,
        ),
    ])();
  };
  const windows = () => `${select(["t.id", ...times(4, windowed)])}FROM things t${where(t)}`;

  const setOperation = () => {
    const types = times(pick([1, 2]), () => pick(TYPES));
    const side = (from, scope) => `${select(types.map((type) => scalar(type, scope, pick([0, 0, 1]))))}FROM ${from}`;
    return `${side("things t", t)} ${pick(SET_OPERATORS)} ${side("others o", o)}`;
  };

  const correlation = () => (percent(70) ? ` WHERE ${matching(["=", "=", "<", "<=>"])}` : where(o));
  const membership = () => {
    const type = pick(TYPES);
    return percent(50)
      ? `${pick(["", "NOT "])}EXISTS (SELECT 1 FROM others o${correlation()})`
      : `${scalar(type, t, 1)} ${pick(["IN", "NOT IN"])} (SELECT ${scalar(type, o, 1)} FROM others o${correlation()})`;
  };
  const scalarSubquery = () => {
    const type = pick(TYPES);
    return wrap(type, `(SELECT ${aggregate(type, o)} FROM others o${correlation()})`);
  };
  const subqueries = () => {
    const filter = percent(70) ? ` WHERE ${wrap("boolean", membership())}${pick(["", " OR t.b"])}` : "";
    return `${select(["t.id", scalarSubquery(), ...values(2, t, 1)])}FROM things t${filter}`;
  };

  const layered = () => {
    const inner = `SELECT ${TYPES.map((type) => `${scalar(type, t, 1)} AS ${type}_`).join(", ")} FROM things t${where(t)}`;
    const scope = (type) => (type === "int" && percent(50) ? "item" : `${type}_`);
    const exploded = `LATERAL VIEW ${pick(["", "OUTER "])}explode(${wrap("array", "array_")}) AS item`;
    return `WITH w AS (${inner})\n${select(values(5, scope, 2))}FROM w ${exploded}${where(scope)}`;
  };

  return pick([projection, projection, ordering, join, grouping, windows, setOperation, subqueries, layered])();
}

/** The seeds of a run's queries. Each stands alone, so a run may be of any length. */
export function seedsOf(seed, count) {
  return times(count, (_, i) => `${seed}/${i}`);
}

export function isOrdered(query) {
  return /, c0( LIMIT \d+)?( OFFSET \d+)?$/.test(query);
}
