import {
  compile,
  CompileError,
  spansIn,
  withoutGeneratedNames,
  type CompiledCell,
  type EarlierName,
  type Outline,
} from "../../compiler/index.ts";
import type { Payload } from "../../plan/index.ts";
import type { CodeUnit, Frame, Location, RuleSet, Statics, TruthChecks } from "../contracts.ts";
import { isFunction, type AnyFunction } from "../objects.ts";
import type { BroadcastRecord, CaptureRecord, Variable } from "../records.ts";
import { evaluate, framesOf } from "../stack.ts";
import { captureFunction, packValue, type Request } from "../take/capture.ts";
import { Survey } from "../take/survey.ts";
import { ASIDE, prepareAside } from "./aside.ts";
import { Redeclarations } from "./redeclarations.ts";
import { Roster } from "./roster.ts";
import { DriverRuntime } from "./runtime.ts";
import { StopGuard, unlessStopped } from "./stop-guard.ts";
import { locationOf, Submission, UNASSIGNED, type CellFactory } from "./submission.ts";
import { World } from "./world.ts";

export interface SubmissionsOptions {
  readonly statics: Statics;
  /** The fields of `Submission#0`. */
  readonly initial: Readonly<Record<string, unknown>>;
  readonly truthChecks?: TruthChecks;
  /** Once it is stopping, a cell unwinds past every `catch`. */
  readonly guard?: StopGuard;
  /** Hears of each submission that nothing can need any more. */
  readonly onForget?: (submission: number) => void;
}

/** The driver's half of the trip: the cells that one kernel has run, and the UDFs that they make. */
export class Submissions {
  private readonly guard: StopGuard;
  private readonly world: World;
  private readonly statics: Statics;
  /** The latest submission to declare each name. */
  private readonly owners = new Map<string, Submission>();
  /** The latest submission of each cell. */
  private readonly latest = new Map<string, number>();
  /** Earlier runs of cells, which are kept whole while they own a name. */
  private readonly superseded = new Set<Submission>();
  private readonly compileErrors = new WeakMap<object, Location>();
  private current = 0;
  private rules: RuleSet = "dotnet";
  private payloads = 0;
  private isAside = false;

  constructor({
    statics,
    initial,
    truthChecks,
    guard = new StopGuard(),
    onForget = (): void => undefined,
  }: SubmissionsOptions) {
    const serializable = (type: unknown): unknown => {
      if (!isFunction(type)) throw new TypeError(`serializable() takes a class, but got ${this.world.typeOf(type)}.`);
      this.world.marked.add(type);
      return type;
    };
    const nonSerialized = (): never => {
      throw new TypeError("Write @nonSerialized before a field, or // @nonSerialized above a top-level variable.");
    };
    this.statics = { ...statics, serializable, nonSerialized };
    this.guard = guard;
    this.world = new World(new DriverRuntime(this.guard, truthChecks), new Roster(onForget), this.statics);
    this.add(Submission.initial(initial));
  }

  /** The number and the rules of the submission that began last. */
  get running(): { readonly submission: number; readonly rules: RuleSet } {
    return { submission: this.current, rules: this.rules };
  }

  /** Uses up the next number, for a cell of any language. */
  begin(rules: RuleSet): number {
    this.rules = rules;
    this.isAside = false;
    this.world.runtime.fuel = 0;
    return ++this.current;
  }

  /** Says which cell the current submission is a run of, so that its last run can be freed. */
  supersede(cellId: string): void {
    const last = this.latest.get(cellId);
    this.latest.set(cellId, this.current);
    if (last === undefined) return;
    const compiled = this.world.submissions.get(last);
    if (compiled) this.superseded.add(compiled);
    else this.world.submissions.retire(last);
  }

  /** Compiles and runs the submission that `begin` numbered. The box keeps a last promise from being awaited. */
  async run(source: string): Promise<{ value: unknown }> {
    const cell = this.compileCurrent(source);
    const factory = evaluate(cell.driver, cell.submission) as CellFactory;
    const submission = new Submission(cell);
    const membersOf = (number: number): object => submission.reach(this.world.submission(number));
    const redeclarations = new Redeclarations(submission, this.owners);
    this.world.redeclarations.set(submission, redeclarations);
    const body = factory(this.world.runtime, this.statics, membersOf, redeclarations.publisher());
    this.add(submission);
    try {
      const result = await unlessStopped(body(), this.guard.turn);
      this.guard.unwind();
      return result;
    } catch (error) {
      redeclarations.explain(error);
      submission.abandon();
      throw withUsersNames(error);
    }
  }

  /** Runs a check, which sees the submissions that count, and leaves no number, name, link or record behind. */
  async runAside(source: string, extras: Record<string, unknown>, counts: (number: number) => boolean): Promise<void> {
    const visible = this.world.submissions.values().filter((each) => !each.isCollected && counts(each.number));
    const aside = prepareAside(source, this.world, visible, this.statics, extras);
    this.isAside = true;
    this.world.runtime.fuel = 0;
    try {
      await unlessStopped(aside.run(), this.guard.turn);
      this.guard.unwind();
    } catch (error) {
      throw withUsersNames(error);
    } finally {
      aside.restore();
    }
  }

  describe(submission: number): Outline | undefined {
    return this.world.submissions.get(submission)?.cell;
  }

  /** Every cell that compiled and is still on record, in order. */
  describeAll(): Outline[] {
    return this.world.submissions.values().flatMap(({ number, cell }) => (number > 0 ? cell : []));
  }

  unit(submission: number): CodeUnit | undefined {
    const cell = submission > 0 ? this.world.submissions.get(submission)?.cell : undefined;
    return cell && { submission, source: cell.source, sites: cell.shipped };
  }

  /** The UDFs that were made, or refused, while a submission ran. */
  captures(submission: number): readonly CaptureRecord[] {
    return this.world.submissions.get(submission)?.captures ?? [];
  }

  /** The same for broadcasts. */
  broadcasts(submission: number): readonly BroadcastRecord[] {
    return this.world.submissions.get(submission)?.broadcasts ?? [];
  }

  variables(): Variable[] {
    return Array.from(this.owners, ([name, owner]) => {
      const value = owner.read(name);
      const kind = owner.declarations.get(name)?.keyword ?? "const";
      return { name, submission: owner.number, kind, value: value === UNASSIGNED ? undefined : value };
    });
  }

  /** Serializes a UDF under the current rules. Without `name`, it is named after the variable that it is put in. */
  capture(fn: (...args: never[]) => unknown, name?: string): Payload {
    if (this.isAside && this.world.runtime.originOf(fn as AnyFunction)?.submission === ASIDE) {
      throw new TypeError("A check cannot define a UDF. Use built-in functions, or compute the rows in the check.");
    }
    const request = this.request();
    const captures = this.isAside ? undefined : this.world.submissions.get(this.current)?.captures;
    const label = name ?? this.assignedName(request.calls) ?? (fn.name.replace(/^bound /, "") || "udf");
    return captureFunction(fn as AnyFunction, label, request, (record) => {
      if (captures && (captures.length < MOST_RECORDS || record.refusal)) captures.push(record);
    });
  }

  /** Serializes a broadcast's value under the current rules. */
  pack(value: unknown): Payload {
    const request = this.request();
    const records = this.isAside ? undefined : this.world.submissions.get(this.current)?.broadcasts;
    let payload: Payload | undefined;
    try {
      return (payload = packValue(value, request));
    } finally {
      if (records && (records.length < MOST_RECORDS || !payload)) {
        const { calls } = request;
        const name = this.assignedName(calls) ?? "";
        records.push({ name, calls, type: this.world.typeOf(value), bytes: payload?.bytes.length });
      }
    }
  }

  /** Dry runs, which record nothing and use no id. */
  survey(): Survey {
    return new Survey(this.world);
  }

  frames(error: unknown): Frame[] {
    return framesOf(error, (submission) => {
      const cell = this.world.submissions.get(submission)?.cell;
      return cell && { script: cell.driver, source: cell.source };
    });
  }

  locate(error: unknown): Location | undefined {
    if (error instanceof CompileError) return this.compileErrors.get(error);
    const [frame] = this.frames(error);
    return frame && { submission: frame.submission, line: frame.line, column: frame.column };
  }

  private add(submission: Submission): void {
    this.world.add(submission);
    for (const name of submission.declarations.keys()) this.owners.set(name, submission);
    for (const old of this.superseded) {
      if ([...old.declarations.keys()].some((name) => this.owners.get(name) === old)) continue;
      this.superseded.delete(old);
      this.world.submissions.retire(old.number);
    }
  }

  private compileCurrent(source: string): CompiledCell {
    const earlier = (name: string): EarlierName | undefined => this.owners.get(name)?.earlierName(name);
    const isStatic = (name: string): boolean => Object.hasOwn(this.statics, name);
    const isColumnMethod = (name: string): boolean =>
      Object.hasOwn(this.world.runtime.truthChecks.Column.prototype as object, name);
    try {
      return compile(source, { submission: this.current, earlier, isStatic, isColumnMethod });
    } catch (error) {
      if (error instanceof CompileError) {
        this.compileErrors.set(error, locationOf(this.current, spansIn(source)([error.offset, error.offset])));
      }
      throw error;
    }
  }

  private request(): Request {
    const calls = this.frames(new Error()).map(({ submission, line, column }) => ({ submission, line, column }));
    return { world: this.world, rules: this.rules, id: this.payloads++, calls };
  }

  private assignedName(calls: readonly Location[]): string | undefined {
    for (const { submission, line, column } of calls) {
      const named = this.describe(submission)?.namedCalls;
      const call = named?.find(({ callee }) => callee.line === line && callee.column === column);
      if (call) return call.name;
    }
    return undefined;
  }
}

/** A cell that makes UDFs in a loop keeps the records of only so many. */
const MOST_RECORDS = 1000;

function withUsersNames(error: unknown): unknown {
  if (error instanceof TypeError) error.message = withoutGeneratedNames(error.message);
  return error;
}
