import type { Location } from "./contracts.ts";

/** One step on the way from a UDF to what could not be taken. */
export interface Step {
  /**
   * - `udf`, `broadcast`: the start, at the call.
   * - `target`: the submission, closure object or bound object; `name` is its type.
   * - `field`, `local`: a top-level variable or a scope's, at its declaration.
   * - `link`: a hidden field. `name` and `location` are the mention that causes it, and `type` is where it points.
   * - `code`: a function, class or enum that is needed, at its declaration.
   * - `member`: a property, at its declaration if a class has one. `element`: an entry of a collection.
   */
  readonly kind: "udf" | "broadcast" | "target" | "field" | "local" | "link" | "code" | "member" | "element";
  readonly name: string;
  /** The type of what the step leads to. */
  readonly type?: string;
  readonly location?: Location;
  /** Where code names the variable. Absent if it was taken only because its target holds it. */
  readonly mention?: Location;
}

export type Problem =
  /** `type` is as in the message. For `class`, `location` is the declaration of the class or base that has no mark. */
  | {
      readonly kind: "unmarked";
      readonly what: "submission" | "closure" | "class" | "library" | "driverOnly" | "native";
      readonly type: string;
      readonly name: string;
      readonly location?: Location;
    }
  /** A function, where data was expected. Only `function` can travel under the portable rules. */
  | { readonly kind: "delegate"; readonly what: "function" | "udf" | "foreign" }
  /** A class names its cell's variable or function, at `location`. */
  | { readonly kind: "classReadsCell"; readonly type: string; readonly name: string; readonly location: Location }
  | { readonly kind: "unassigned"; readonly name: string }
  /** A function uses `super` or `new.target` of the code around it. */
  | { readonly kind: "rooted"; readonly syntax: string; readonly location: Location }
  | { readonly kind: "tooLarge"; readonly limit: number };

/** Something could not be serialized. The message's first line is .NET's, and its last is the path. */
export class Refusal extends Error {
  constructor(
    readonly problem: Problem,
    readonly path: readonly Step[],
  ) {
    super(path.length > 1 ? `${headline(problem, path)}\nPath: ${pathText(path)}` : headline(problem, path));
    this.name = problem.kind === "unassigned" ? "ReferenceError" : "SerializationException";
  }
}

function headline(problem: Problem, [start]: readonly Step[]): string {
  switch (problem.kind) {
    case "unmarked":
      return `Type '${problem.type}' is not marked as serializable.`;
    case "delegate":
      return "Serializing delegates is not supported on this platform.";
    case "classReadsCell":
      return `Type '${problem.type}' reads '${problem.name}', and C# does not let a class read a cell's variable or function.`;
    case "unassigned":
      return `Cannot access '${problem.name}' before initialization: its value is taken here, before its declaration has run.`;
    case "rooted":
      return `A function that uses '${problem.syntax}' cannot be serialized apart from the code around it.`;
    case "tooLarge": {
      const subject = start?.kind === "udf" ? `The payload of the UDF '${start.name}'` : "The broadcast";
      return `${subject} is larger than the limit of ${String(problem.limit / 2 ** 20)} MB.`;
    }
  }
}

const STEPS_AT_EACH_END = 6;

function pathText(path: readonly Step[]): string {
  const labels = path.map(({ kind, name, type = "", location }) =>
    kind === "link" ? `hidden link, because line ${String(location?.line)} names "${name}" → ${type}` : name,
  );
  const hidden = labels.length - 2 * STEPS_AT_EACH_END;
  if (hidden > 1) labels.splice(STEPS_AT_EACH_END, hidden, `(${String(hidden)} more)`);
  return labels.join(" → ");
}
