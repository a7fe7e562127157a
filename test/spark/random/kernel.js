import { startKernel } from "../../support/kernel.ts";
import { askKindling } from "../answer.js";
import { programOf } from "../cases.js";
import { VIEWS } from "./data.js";
import { SQL_TYPES } from "./templates.js";

const IDENTITIES = Object.entries(SQL_TYPES).map(
  ([type, ddl]) => `spark.udf.register("same_${type}", (value) => value, "${ddl}")`,
);

/** A kernel with the views that random queries read, and for each type a UDF such as `same_int`. */
export async function startRandomKernel(runtime = undefined) {
  const kernel = await startKernel({ runtime });
  const { error } = await kernel.run([programOf(".sql", VIEWS), ...IDENTITIES].join(";\n"));
  if (error) throw new Error(error.traceback.join("\n"));
  return kernel;
}

export function answerTo(kernel, query) {
  return askKindling(kernel, programOf(".sql", query));
}
