import type { Payload } from "../../plan/index.ts";
import type { Document } from "../codec/document.ts";
import type { FindBroadcast } from "../contracts.ts";
import type { Library } from "./library.ts";
import { Reviver, statefulClasses, type Scope } from "./reviver.ts";

interface Revived {
  readonly value: unknown;
  readonly classes: Scope["classes"];
}

/**
 * Gives a task and its broadcasts one copy of each class, since `instanceof`, `#private` members and static state all
 * depend on that. A broadcast is rebuilt once for all tasks, unless it needs a class that the task has made afresh.
 */
export class Scopes {
  private readonly shared = new WeakMap<Payload, Revived>();
  private readonly serials = new WeakMap<Payload, readonly number[]>();

  constructor(
    private readonly library: Library,
    private readonly read: (payload: Payload) => Document,
  ) {}

  revive(payload: Payload, find: FindBroadcast, classes: Scope["classes"] = new Map()): Revived {
    const values = new WeakMap<Payload, Revived>();
    const broadcast = (id: number): unknown => {
      const held = find(id);
      let revived = values.get(held);
      if (!revived) values.set(held, (revived = this.reviveBroadcast(held, find, classes)));
      return revived.value;
    };
    return { value: new Reviver(this.read(payload), this.library, { classes, broadcast }).revive(), classes };
  }

  private reviveBroadcast(payload: Payload, find: FindBroadcast, classes: Scope["classes"]): Revived {
    if (classes.size > 0 && this.mayNeed(payload, classes)) return this.revive(payload, find, classes);
    const revived = this.shared.get(payload) ?? this.revive(payload, find);
    this.shared.set(payload, revived);
    for (const [serial, type] of revived.classes) classes.set(serial, type);
    return revived;
  }

  private mayNeed(payload: Payload, classes: Scope["classes"]): boolean {
    const serials = this.serials.get(payload) ?? statefulClasses(this.read(payload));
    this.serials.set(payload, serials);
    return payload.broadcasts.length > 0 || serials.some((serial) => classes.has(serial));
  }
}
