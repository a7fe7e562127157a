import type { Node } from "estree";
import { rangeOf } from "./positions.ts";

/** A cell that cannot be compiled. `offset` is the place in its source. */
export class CompileError extends SyntaxError {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function refuse(node: Node, message: string): never {
  throw new CompileError(message, rangeOf(node)[0]);
}
