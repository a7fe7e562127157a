import { isRules, type Rules } from "../../notebook/index.ts";
import { DataFrame } from "../../spark/index.ts";
import type { Actions } from "../actions.ts";
import { message } from "../explain/messages.ts";
import type { Finding } from "../protocol.ts";
import { compareFrames, type CaseRule, type Comparison } from "./compare-frames.ts";
import { CheckFailure, finding, quote } from "./findings.ts";
import { areAlike, likenessOf } from "./likeness.ts";

/** What a check is told about the learner's cells. */
export interface Facts {
  readonly output: string;
  readonly source: readonly string[];
  /** `source` without its comments. */
  readonly code: readonly string[];
  readonly rules: Rules;
  readonly error?: { readonly name: string; readonly message: string };
}

/** The `check` that a check's code sees. */
export interface CheckApi extends Facts {
  sameRows(got: unknown, want: unknown, options?: Comparison): Promise<void>;
  equal(got: unknown, want: unknown, label?: string): void;
  printed(text: string | RegExp): void;
  usesRules(rules: Rules): void;
  that(condition: unknown, text?: string): void;
  fail(text?: string): never;
}

/** What the functions of `check` ask of the kernel, and tell it. */
export interface CheckContext extends CaseRule {
  readonly actions: Actions;
  /** Whether the learner's cells show or hold this value, rather than the check having made it. */
  readonly isLearners: (value: unknown) => boolean;
}

const OPTIONS = ["ordered", "types", "tolerance", "label"];

export function createCheckApi(facts: Facts, context: CheckContext): CheckApi {
  return {
    ...facts,
    sameRows(got, want, options = {}): Promise<void> {
      const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
      if (unknown) throw new TypeError(`check.sameRows got the option "${unknown}", expected ${OPTIONS.join(", ")}.`);
      const compared = Promise.all([got, want]).then(async ([frame, expected]) => {
        const findings = await compareFrames(frame, expected, options, context);
        if (findings.length === 0) return;
        if (options.label !== undefined) refuse({ text: textOf(options.label) }, ...findings);
        const isAboutRows = findings.some((each) => each.message?.key.startsWith("check.rows."));
        refuse(
          ...(isAboutRows && !context.isLearners(frame) ? [finding(message("check.ownQuery", {}))] : []),
          ...findings,
        );
      });
      // It counts even if the author has not awaited it.
      return context.actions.track(compared);
    },
    equal(got, want, name): void {
      if (want instanceof DataFrame) throw new TypeError("check.equal got a DataFrame. Use check.sameRows.");
      if (want instanceof Promise) throw new TypeError("check.equal got a promise. Await it first.");
      if (!(got instanceof DataFrame) && areAlike(likenessOf(got), likenessOf(want))) return;
      const values = { got: quote(got), want: quote(want) };
      refuse(finding(name ? message("check.equal.named", { name, ...values }) : message("check.equal", values)));
    },
    printed(text): void {
      const isThere = typeof text === "string" ? facts.output.includes(text) : facts.output.search(text) >= 0;
      if (!isThere) refuse(finding(message("check.printed", { text: quote(text) })));
    },
    usesRules(rules): void {
      if (!isRules(rules)) throw new TypeError(`check.usesRules got ${quote(rules)}, expected "dotnet" or "portable".`);
      if (rules !== facts.rules)
        refuse(finding(message("check.rules", { rules: rules === "dotnet" ? ".NET" : rules })));
    },
    that(condition, text): void {
      if (condition instanceof Promise) throw new TypeError("check.that got a promise. Await it first.");
      if (!condition) fail(text);
    },
    fail,
  };
}

function fail(text?: unknown): never {
  if (text === undefined) throw new CheckFailure([]);
  return refuse({ text: textOf(text) });
}

function textOf(words: unknown): string {
  return typeof words === "string" ? words : quote(words);
}

function refuse(...findings: Finding[]): never {
  throw new CheckFailure(findings);
}
