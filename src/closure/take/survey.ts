import { dictionaryToJson } from "../../plan/index.ts";
import { isProxy } from "../driver/proxies.ts";
import type { World } from "../driver/world.ts";
import { UNASSIGNED } from "../driver/submission.ts";
import { isFunction, ownConstructor, prototypeChain, type AnyFunction } from "../objects.ts";
import { Refusal, type Problem } from "../refusal.ts";
import { BroadcastHandle } from "../spark-objects.ts";
import { describeCode } from "./code.ts";
import { describeData } from "./data.ts";
import { lineageOf, PROXY } from "./lineage.ts";
import { serialize } from "./serialize.ts";
import { Session } from "./session.ts";
import { delegateOf } from "./target.ts";

/** Dry runs of serialization, for explaining a refusal. They record nothing and use no id. */
export class Survey {
  constructor(private readonly world: World) {}

  /** Whether the portable rules would take a function or value. */
  isPortable(value: unknown): boolean {
    const session = new Session(this.world, "portable", []);
    return refusalOf(() => serialize(() => ({ items: [], value: session.writer.slot(value) }), session)) === undefined;
  }

  /** The type of a top-level variable's value, if it has one. */
  typeOf(submission: number, name: string): string | undefined {
    const value = this.world.submission(submission).read(name);
    return value === UNASSIGNED || value === undefined ? undefined : this.world.typeOf(value);
  }

  /** The object that a function is bound to, or the `this` of an arrow function. */
  receiver(fn: (...args: never[]) => unknown): unknown {
    return delegateOf(fn as AnyFunction, this.world).receiver ?? this.variables(fn).get("this");
  }

  /** The assigned variables that a function names, and the other fields of its target. */
  variables(fn: (...args: never[]) => unknown): Map<string, unknown> {
    const { code } = delegateOf(fn as AnyFunction, this.world);
    if (code?.site.kind !== "function") return new Map();
    const { target, reaches } = code.site;
    const { cell } = this.world.submission(code.origin.submission);
    const scope = target.kind === "closure" ? target.scope : undefined;
    const holder =
      scope === undefined
        ? ({ kind: "submission", id: cell.submission } as const)
        : ({ kind: "scope", id: scope } as const);
    const fields = cell.closures.find((closure) => closure.scope === scope)?.fields ?? cell.members;
    const session = new Session(this.world, "dotnet", []);
    const entries = [...fields.map((field) => ({ ...field, holder })), ...reaches]
      .filter(({ role }) => role === "field")
      .map(({ name, holder }) => [name, session.holder(holder, code.origin).read(name)] as const);
    return new Map(entries.filter(([, value]) => value !== UNASSIGNED));
  }

  /** Each kind of thing in a value that the dotnet rules refuse, and not just the first. A target needs no mark. */
  obstacles(root: unknown, isTarget = false): Refusal[] {
    const { world } = this;
    const session = new Session(world, "dotnet", []);
    const found = new Map<string, Refusal | undefined>();
    session.writer.write({}, ({ value, index, via, exempt, again }) => {
      const note = (problem: Problem | undefined): void => {
        const key = problem && JSON.stringify([problem, typeof via === "string" && via]);
        if (key && !found.has(key))
          found.set(
            key,
            refusalOf(() => session.refuse(problem)),
          );
      };
      if (index === 0) session.writer.slot(root, undefined, isTarget);
      else if (typeof value === "symbol" || value === dictionaryToJson) return undefined;
      else if (isProxy(value)) note(PROXY);
      else if (value instanceof BroadcastHandle) return undefined;
      else if (isFunction(value)) note(exempt ? undefined : { kind: "delegate", what: "function" });
      else if (exempt && value !== root) note(this.classProblem(value));
      else {
        const prototype = Reflect.getPrototypeOf(value);
        const lineage = lineageOf(prototype, world);
        note(lineage.refused);
        if (!exempt && lineage.unmarked)
          for (const link of prototypeChain(prototype)) note(lineageOf(link, world).unmarked);
        if (!lineage.refused && lineage.placeholder === undefined && !again) describeData(value, lineage, session);
      }
      return undefined;
    });
    return [...found.values()].filter((refusal) => refusal !== undefined);
  }

  private classProblem(prototype: object): Problem | undefined {
    const owner = ownConstructor(prototype);
    if (!owner || !this.world.runtime.classes.has(owner)) return undefined;
    return refusalOf(() => describeCode(owner, new Session(this.world, "dotnet", [])))?.problem;
  }
}

function refusalOf(attempt: () => unknown): Refusal | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
