import type { Capture, Declaration, Holder } from "../../compiler/index.ts";
import type { Slot } from "../codec/document.ts";
import { GraphWriter, type Visit } from "../codec/graph-writer.ts";
import type { RuleSet } from "../contracts.ts";
import type { Origin } from "../driver/runtime.ts";
import { attempt, locationOf, UNASSIGNED } from "../driver/submission.ts";
import type { World } from "../driver/world.ts";
import { isObject, ownConstructor, prototypeChain } from "../objects.ts";
import type { Taken } from "../records.ts";
import { Refusal, type Problem, type Step } from "../refusal.ts";
import type { BroadcastHandle } from "../spark-objects.ts";

/** A submission, or one entry into a scope. On the executor it is an object with a property for each variable. */
export class Variables {
  readonly taken = new Set<string>();

  constructor(
    readonly read: (name: string) => unknown,
    readonly declarationOf: (name: string) => Declaration | undefined,
    readonly submission: number,
    readonly kind: "field" | "local",
  ) {}
}

/** Stands in the graph for something that is refused when its turn comes. */
export class Forbidden {
  constructor(readonly problem: Problem) {}
}

/** The state of one serialization. */
export class Session {
  readonly writer = new GraphWriter();
  readonly submissions = new Set<number>();
  readonly broadcasts = new Set<BroadcastHandle>();
  /** Every variable that has been written. */
  readonly variables: Taken[] = [];
  private readonly holders = new Map<unknown, Variables>();

  constructor(
    readonly world: World,
    readonly rules: RuleSet,
    /** The steps that every path starts with. */
    readonly start: Step[],
  ) {}

  holder({ kind, id }: Holder, origin: Origin): Variables {
    const submission = this.world.submission(kind === "submission" ? id : origin.submission);
    const reader = kind === "scope" ? origin.readers[id] : undefined;
    let holder = this.holders.get(reader ?? submission);
    if (holder) return holder;
    if (reader) {
      const locals = submission.cell.closures.find(({ scope }) => scope === id)?.fields;
      const declared = (name: string): Declaration | undefined => locals?.find((local) => local.name === name);
      holder = new Variables((name) => attempt(() => reader(name)), declared, submission.number, "local");
    } else {
      const declared = (name: string): Declaration | undefined => submission.declarations.get(name);
      holder = new Variables((name) => submission.read(name), declared, submission.number, "field");
    }
    this.holders.set(reader ?? submission, holder);
    return holder;
  }

  /** The step to a variable. `capture` is the mention of it in the code at `origin`, if there is one. */
  stepTo(holder: Variables, name: string, value: unknown, mention?: { capture: Capture; origin: Origin }): Step {
    const declaration = holder.declarationOf(name);
    const role = mention?.capture.role ?? declaration?.role ?? "field";
    return {
      kind: role === "field" ? holder.kind : "code",
      name,
      type: this.world.typeOf(value),
      location: declaration && holder.submission > 0 ? locationOf(holder.submission, declaration.span) : undefined,
      mention: mention && locationOf(mention.origin.submission, mention.capture.span),
    };
  }

  /** The items that give a holder one variable, or none if it has it already. */
  variable(holder: Variables, value: unknown, step: Step, exempt = step.kind === "code"): Slot[] {
    const { name, type = "", location } = step;
    if (holder.taken.has(name)) return [];
    holder.taken.add(name);
    const isLeftOut = holder.declarationOf(name)?.nonSerialized === true;
    if (value === UNASSIGNED && !isLeftOut && this.rules === "portable")
      this.refuse({ kind: "unassigned", name }, step);
    if (!isLeftOut)
      this.variables.push({ name, kind: step.kind === "code" ? "code" : holder.kind, type, location, used: true });
    const kept = isLeftOut || value === UNASSIGNED ? undefined : value;
    return [this.writer.slot(holder), name, this.writer.slot(kept, step, exempt)];
  }

  /** Refuses what is being visited, or what `last` leads to from there. */
  refuse(problem: Problem, last?: Step): never {
    const steps = last ? [last] : [];
    for (let visit = this.writer.current; visit; visit = visit.parent) {
      const step = this.stepOf(visit);
      if (step) steps.push(step);
    }
    throw new Refusal(problem, [...this.start, ...steps.reverse()]);
  }

  private stepOf({ via, value, parent }: Visit): Step | undefined {
    if (via === undefined || typeof via === "object") return via;
    const type = this.world.typeOf(value);
    const owner = parent?.value;
    if (typeof via === "number") return { kind: "element", name: elementName(owner, via), type };
    return { kind: "member", name: String(via), type, location: this.memberLocation(owner, String(via)) };
  }

  /** Where the class of `owner` declares a field. */
  memberLocation(owner: unknown, name: string): Step["location"] {
    for (const link of prototypeChain(isObject(owner) ? owner : null)) {
      const origin = this.world.runtime.classes.get(ownConstructor(link) ?? link);
      const site = origin && this.world.submission(origin.submission).cell.sites[origin.site];
      const field = site?.kind === "class" ? site.fields.find((candidate) => candidate.name === name) : undefined;
      if (origin && field) return locationOf(origin.submission, field.span);
    }
    return undefined;
  }
}

/** A Map's items alternate between keys and values. */
function elementName(owner: unknown, position: number): string {
  if (!(owner instanceof Map)) return `[${String(position)}]`;
  const entry = Math.floor(position / 2);
  if (position % 2 === 0) return `key ${String(entry)}`;
  const key: unknown = [...(Map.prototype.keys.call(owner) as Iterable<unknown>)][entry];
  return typeof key === "string" || typeof key === "number" ? `[${JSON.stringify(key)}]` : `value ${String(entry)}`;
}
