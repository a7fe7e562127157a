export { resolve } from "./expression.ts";
export { groupMap } from "./group-map.ts";
export { join, joinUsing } from "./join.ts";
export { qualify, range, scan } from "./relations.ts";
export { coalesce, filter, limit, repartition, sort } from "./rows.ts";
export { columnsNamed, type Context, sameName, scopeOf } from "./scope.ts";
export { aggregate, select, withColumns } from "./select.ts";
