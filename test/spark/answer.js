import { startKernel } from "../support/kernel.ts";
import { programOf, TABLES } from "./cases.js";

/** A kernel that holds the cases' views. */
export async function startCaseKernel() {
  const kernel = await startKernel();
  const { error } = await kernel.run(programOf("tables.sql", TABLES.join(" ;; ")));
  if (error) throw new Error(error.traceback.join("\n"));
  return kernel;
}

/** Kindling's answer to a program, in the form in which Spark's is recorded. */
export async function askKindling(kernel, program) {
  const start = program.lastIndexOf(";\n") + 1;
  const { stdout, error } = await kernel.run(`{
    ${program.slice(0, start)}
    const result = await (${program.slice(start)});
    if (result?.printSchema) {
      result.printSchema();
      await result.show(1000, false);
    } else {
      console.log(JSON.stringify(result ?? null, function (key, item) { return this[key] instanceof Row ? [...this[key]] : item; }));
    }
  }`);
  if (error) return { error: /^\[([\w.]+)\]/.exec(error.evalue)?.[1] ?? null, message: error.evalue };
  if (!stdout.startsWith("root\n")) return { value: JSON.parse(stdout) };
  const [schema, ...table] = stdout.trimEnd().split("\n\n");
  return { schema: schema.split("\n"), show: table.join("\n\n").split("\n") };
}

/** What must agree: of an error its main class, and of a table its rows, in order only if the case orders them. */
export function comparable(answer, ordered) {
  // Spark does not show its legacy classes to users.
  if ("error" in answer)
    return { error: answer.error?.startsWith("_LEGACY") ? undefined : answer.error?.split(".")[0] };
  if (!answer.show || ordered) return answer;
  return { ...answer, show: [...answer.show.slice(0, 3), ...answer.show.slice(3, -1).sort()] };
}
