import { markUdf } from "../closure/index.ts";
import {
  type DataType,
  describeValue,
  illegalArgument,
  nextId,
  parseType,
  typeName,
  type UserFunction,
  type Vector,
} from "../plan/index.ts";
import { expectString, INSPECT, nameExpr } from "./arguments.ts";
import type { Driver } from "./backend.ts";
import { Column, valueExpr } from "./column.ts";
import type { SessionState } from "./state.ts";

export type AnyFunction = (...args: never[]) => unknown;

/** Applies a shipped function to columns, or to columns by name. */
export type Udf = (...columns: unknown[]) => Column;

export type UdfMaker = (fn: AnyFunction, returnType?: string) => Udf;

export type VectorUdfMaker = (fn: (...vectors: Vector[]) => unknown, returnType?: string) => Udf;

const functionsOfUdfs = new WeakMap<AnyFunction, UserFunction>();

export function userFunction(
  driver: Driver,
  fn: AnyFunction,
  returnType: DataType,
  mode: UserFunction["mode"],
  name?: string,
): UserFunction {
  if (typeof fn !== "function") throw illegalArgument(`A UDF is made from a function, but got ${describeValue(fn)}.`);
  const payload = driver.capture(fn, name);
  return { name: payload.name ?? "udf", mode, returnType, payload };
}

function applicable(udf: UserFunction): Udf {
  const apply: Udf = (...columns) => {
    const args = columns.map((column) => (typeof column === "string" ? nameExpr(column) : valueExpr(column)));
    return new Column({ kind: "udf", udf, args, site: nextId() });
  };
  functionsOfUdfs.set(apply, udf);
  return Object.assign(markUdf(apply), { [INSPECT]: (): string => `UDF ${udf.name}: ${typeName(udf.returnType)}` });
}

function returnTypeOf(ddl: unknown): DataType {
  return parseType(expectString(ddl, `A UDF's return type, such as "int",`));
}

export function createUdf(driver: Driver, fn: AnyFunction, returnType: string, mode: "row" | "vector"): Udf {
  return applicable(userFunction(driver, fn, returnTypeOf(returnType), mode));
}

/** `spark.udf`. */
export class UdfRegistration {
  readonly #state: SessionState;

  constructor(state: SessionState) {
    this.#state = state;
  }

  /** Makes a function, or a UDF that already exists, callable by name in SQL. */
  register(name: string, fn: AnyFunction, returnType?: string): Udf {
    const key = expectString(name, "A UDF's name").toLowerCase();
    const existing = functionsOfUdfs.get(fn);
    const type = returnType === undefined && existing ? existing.returnType : returnTypeOf(returnType ?? "string");
    const udf = { ...(existing ?? userFunction(this.#state.driver, fn, type, "row", name)), returnType: type, name };
    this.#state.udfs.set(key, udf);
    return applicable(udf);
  }
}
