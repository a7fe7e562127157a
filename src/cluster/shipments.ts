import { assertShipped, type CodeUnit } from "../closure/index.ts";
import type { Evaluation, Payload } from "../plan/index.ts";
import { sparkException } from "./errors.ts";
import { calleesOf } from "./protocol.ts";

/** The driver's copy of all code and broadcasts, from which any executor, old or new, is brought up to date. */
export class Shipments {
  readonly #units: CodeUnit[] = [];
  readonly #shipped = new Set<number>();
  readonly #broadcasts = new Map<number, Payload>();

  /** In the order that they were shipped. */
  get units(): readonly CodeUnit[] {
    return this.#units;
  }

  ship(unit: CodeUnit): void {
    if (this.isShipped(unit.submission)) return;
    this.#shipped.add(unit.submission);
    this.#units.push(unit);
  }

  isShipped(submission: number): boolean {
    return this.#shipped.has(submission);
  }

  addBroadcast(payload: Payload): void {
    this.#broadcasts.set(payload.id, payload);
  }

  destroyBroadcast(id: number): void {
    this.#broadcasts.delete(id);
  }

  /** The broadcasts that an evaluation reaches, also through one another. Throws if it lacks one, or any code. */
  resolve(evaluation: Evaluation): Payload[] {
    const reached = new Map<number, Payload>();
    const visit = (payload: Payload): void => {
      assertShipped(payload, (submission) => this.isShipped(submission));
      for (const id of payload.broadcasts) {
        if (reached.has(id)) continue;
        const broadcast = this.#broadcasts.get(id);
        if (!broadcast) throw sparkException(`Attempted to use Broadcast(${id}) after it was destroyed.`);
        reached.set(id, broadcast);
        visit(broadcast);
      }
    };
    for (const callee of calleesOf(evaluation)) if (typeof callee !== "string") visit(callee.payload);
    return [...reached.values()];
  }
}
