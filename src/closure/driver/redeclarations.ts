import { redeclarationAdvice } from "../../compiler/index.ts";
import { isObject } from "../objects.ts";
import { UNASSIGNED, type Submission } from "./submission.ts";

/** The names that a submission declares again. As in JavaScript, a `var` starts with the value that it had. */
export class Redeclarations {
  private readonly inherited = new Map<string, unknown>();
  private readonly leftOvers = new WeakSet<object>();
  /** The other names, and whether the earlier one is a constant. */
  private readonly hidden = new Map<string, boolean>();

  /** `owners` are those from before the submission was added. */
  constructor(
    private readonly submission: Submission,
    owners: ReadonlyMap<string, Submission>,
  ) {
    for (const { name, keyword } of submission.cell.members) {
      const owner = owners.get(name);
      const value = owner ? owner.read(name) : UNASSIGNED;
      if (value === UNASSIGNED) continue;
      if (keyword !== "var") this.hidden.set(name, owner?.earlierName(name)?.constant === true);
      else this.inherited.set(name, value);
      if (keyword === "var" && isObject(value)) this.leftOvers.add(value);
    }
  }

  /** The submission's publisher, which also fills its `var`s. */
  publisher(): (accessors: object) => void {
    const publish = this.submission.publisher();
    return (accessors) => {
      publish(accessors);
      for (const [name, value] of this.inherited) Reflect.set(this.submission.members, name, value);
      this.inherited.clear();
    };
  }

  /** Whether a `var` holds an object that an earlier run left in it. */
  isLeftOver(name: string): boolean {
    const isVar = this.submission.declarations.get(name)?.keyword === "var";
    return isVar && this.leftOvers.has(this.submission.read(name) as object);
  }

  /** Adds advice to the error of reading a name too early, where the compiler could not tell that it would happen. */
  explain(error: unknown): void {
    if (!(error instanceof ReferenceError)) return;
    const name = /'([^']+)' before initialization\.?$/.exec(error.message)?.[1] ?? "";
    const isConstant = this.hidden.get(name);
    if (isConstant === undefined || this.submission.read(name) !== UNASSIGNED) return;
    const advice = `${redeclarationAdvice(name, isConstant)} Then run the earlier cell again.`;
    error.message = `Cannot access '${name}' before initialization. ${advice}`;
  }
}
