import { runInNewContext } from "node:vm";

const STEP = Symbol("step");

/** PySpark writes `df.col("a")` as `df["a"]`. */
function spelled(name, owner) {
  return name === "col" && owner.root !== "F" ? "__getitem__" : name;
}

/**
 * Runs a case against stand-ins that only note what is called, so that PySpark can make the same calls.
 * Each step is `{ root }`, `{ of, get }`, `{ of, args }` or `{ parameter }`, and refers to others as `{ step }`.
 */
export function trace(program) {
  const steps = [];
  const standIn = (step) => {
    const position = steps.push(step) - 1;
    return new Proxy(() => {}, {
      get: (_, name) => (name === STEP ? position : standIn({ of: position, get: spelled(name, step) })),
      apply: (_, __, args) => standIn({ of: position, args: args.map(encode) }),
    });
  };
  const encode = (value) => {
    if (typeof value === "function") return value[STEP] === undefined ? encodeLambda(value) : { step: value[STEP] };
    if (typeof value === "bigint") return { long: String(value) };
    if (typeof value === "number" && !Number.isFinite(value)) return { double: String(value) };
    if (value === null || typeof value !== "object") return value ?? null;
    if (Array.isArray(value)) return value.map(encode);
    if (typeof value.getTime === "function") return { millis: value.getTime() };
    const entries = typeof value.entries === "function" ? [...value.entries()] : Object.entries(value);
    return { entries: entries.map(encode) };
  };
  const encodeLambda = (lambda) => {
    const first = steps.length;
    const params = Array.from({ length: lambda.length }, () => standIn({ parameter: true }));
    const body = encode(lambda(...params));
    return { first, end: steps.length, arity: params.length, body };
  };
  const roots = ["spark", "F", "col", "lit", "expr", "Window"].map((root) => [root, standIn({ root })]);
  const result = encode(runInNewContext(program.replaceAll("await ", ""), Object.fromEntries(roots)));
  return { steps, result };
}
