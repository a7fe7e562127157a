import { isUdf, type Submissions } from "../closure/index.ts";
import type { Outline, TopLevelMention } from "../compiler/index.ts";
import { Column, DataFrame } from "../spark/index.ts";
import type { CellEffects } from "./protocol.ts";

/** The labels of the jobs that write rows. */
const WRITING_JOBS = ["insert", "create table", "save"];
const MEMBER_CHANGE =
  /^(\.\w+|\[[^\]]*\])+\s*(([-+*/%|&?]+)?=(?![=>])|\+\+|--)|^(\.\w+|\[[^\]]*\])*\.(set|add|push|pop|shift|unshift|splice|delete|clear)\(/;

/** `jobs` are the labels of the jobs that the submission started. */
export function effectsOf(submission: number, submissions: Submissions, jobs: ReadonlySet<string>): CellEffects {
  const cell = submissions.describe(submission);
  const mentions = (cell?.statements ?? [])
    .flatMap((statement) => statement.mentions)
    .filter((mention) => mention.submission !== undefined && mention.submission !== submission);
  const namesOf = (some: readonly TopLevelMention[]): string[] => [...new Set(some.map(({ name }) => name))];
  const variables = new Map(mentions.length > 0 ? submissions.variables().map((each) => [each.name, each]) : []);
  const isHeld = ({ name, writes, insideFunction }: TopLevelMention): boolean => {
    const { kind, value } = variables.get(name) ?? {};
    return writes || (insideFunction && kind !== "const") || hasIdentity(value);
  };
  return {
    declares: cell?.members.map(({ name }) => name) ?? [],
    reads: namesOf(mentions),
    holds: namesOf(mentions.filter(isHeld)),
    changes: namesOf(mentions.filter((mention) => mention.writes || (cell && changesMember(cell, mention)))),
    writesRows: WRITING_JOBS.some((label) => jobs.has(label)),
  };
}

/** Whether the mention starts something like `rates.set(…)` or `limits.low = …`. */
export function changesMember({ source }: Outline, { span }: TopLevelMention): boolean {
  return MEMBER_CHANGE.test(source.slice(span.end));
}

/** Whether code could tell the value from a second one that was made in the same way. */
function hasIdentity(value: unknown): boolean {
  try {
    return Object(value) === value && !(value instanceof DataFrame || value instanceof Column || isUdf(value));
  } catch {
    // A proxy may throw at any question.
    return true;
  }
}
