import { linkDefinitionsOf, type LinkDefinitions } from "../../notebook/prose/index.ts";
import { Observable, type Session } from "../state/index.ts";

const bySession = new WeakMap<Session, SharedDefinitions>();

export function sharedDefinitions(session: Session): SharedDefinitions {
  const shared = bySession.get(session) ?? new SharedDefinitions(session);
  bySession.set(session, shared);
  return shared;
}

/** A notebook's link definitions. They are the one thing that a text cell shows of what is typed in another. */
class SharedDefinitions extends Observable {
  #current: LinkDefinitions;

  constructor({ store }: Session) {
    super();
    this.#current = linkDefinitionsOf(store.notebook);
    store.subscribe(() => {
      const next = linkDefinitionsOf(store.notebook);
      if (JSON.stringify(next) === JSON.stringify(this.#current)) return;
      this.#current = next;
      this.notify();
    });
  }

  /** The same object until a definition changes. */
  get current(): LinkDefinitions {
    return this.#current;
  }
}
