import { type SparkError, unsupported } from "../../../errors.ts";

export class PatternSyntaxError extends Error {}

export function untranslatable(feature: string): SparkError {
  return unsupported(`${feature} in a regular expression`);
}

/** Reads a Java pattern from left to right, under the flags that are on at that place. */
export class Scanner {
  flags = "";
  #rest: string;

  constructor(pattern: string) {
    this.#rest = pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (escape, quoted?: string) =>
      quoted === undefined ? escape : quoted.replace(/[^]/gu, (c) => `\\x{${codeOf(c).toString(16)}}`),
    );
  }

  /** Takes what `token`, which is anchored with `^`, matches here. */
  take(token: RegExp): RegExpExecArray | undefined {
    const match = token.exec(this.#rest);
    if (match) this.#rest = this.#rest.slice(match[0].length);
    return match ?? undefined;
  }

  expect(token: RegExp, complaint: string): RegExpExecArray {
    const match = this.take(token);
    if (!match) throw new PatternSyntaxError(complaint);
    return match;
  }

  sees(token: RegExp): boolean {
    return token.test(this.#rest);
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  skipComments(): void {
    if (this.has("x")) this.take(/^(?:[ \t-\r]|#.*)+/);
  }
}

export function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}
