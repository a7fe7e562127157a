import { assertShipped, codeNeeded, type CodeUnit } from "../closure/index.ts";
import type { Evaluation, Payload } from "../plan/index.ts";
import { sparkException } from "./errors.ts";
import { calleesOf } from "./protocol.ts";

/** The driver's copy of all code and broadcasts, from which any executor, old or new, is brought up to date. */
export class Shipments {
  readonly #units = new Map<number, CodeUnit>();
  readonly #broadcasts = new Map<number, Payload>();

  ship(unit: CodeUnit): void {
    this.#units.set(unit.submission, unit);
  }

  isShipped(submission: number): boolean {
    return this.#units.has(submission);
  }

  forget(submission: number): void {
    this.#units.delete(submission);
  }

  addBroadcast(payload: Payload): void {
    this.#broadcasts.set(payload.id, payload);
  }

  destroyBroadcast(id: number): void {
    this.#broadcasts.delete(id);
  }

  /** The code and the broadcasts that an evaluation reaches, also through broadcasts. Throws if it lacks any. */
  resolve(evaluation: Evaluation): { units: CodeUnit[]; broadcasts: Payload[] } {
    const code = new Set<number>();
    const reached = new Map<number, Payload>();
    const visit = (payload: Payload): void => {
      assertShipped(payload, (submission) => this.isShipped(submission));
      for (const submission of codeNeeded(payload)) code.add(submission);
      for (const id of payload.broadcasts) {
        if (reached.has(id)) continue;
        const broadcast = this.#broadcasts.get(id);
        if (!broadcast) throw sparkException(`Attempted to use Broadcast(${id}) after it was destroyed.`);
        reached.set(id, broadcast);
        visit(broadcast);
      }
    };
    for (const callee of calleesOf(evaluation)) if (typeof callee !== "string") visit(callee.payload);
    const units = [...code].flatMap((submission) => this.#units.get(submission) ?? []);
    return { units, broadcasts: [...reached.values()] };
  }
}
