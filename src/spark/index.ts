export type { Backend, Driver, ReadRequest } from "./backend.ts";
export { Column } from "./column.ts";
export { DataFrame } from "./dataframe.ts";
export { type CellScope, createScope } from "./scope.ts";
export { showString } from "./show.ts";
export { fieldsOf, runAction } from "./frame/base.ts";
