import type { CompiledCell, Declaration, EarlierName, Span } from "../../compiler/index.ts";
import type { Location } from "../contracts.ts";
import type { BroadcastRecord, CaptureRecord } from "../records.ts";
import { submissionName } from "../shipping.ts";

/** What reading a variable gives while its declaration has not run. */
export const UNASSIGNED = Symbol("unassigned");

export type CellFactory = (...parts: unknown[]) => () => Promise<{ value: unknown }>;

export function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    if (error instanceof ReferenceError) return UNASSIGNED;
    throw error;
  }
}

export function locationOf(submission: number, { line, column }: Span): Location {
  return { submission, line, column };
}

/** What a run leaves behind that may be large. Each function that is written in the cell keeps it alive. */
interface State {
  /** Its code lasts at least as long as its variables. */
  readonly submission: Submission;
  /** An accessor for each top-level name. */
  members: object;
  /** Those of the earlier submissions that the cell names. */
  readonly reached: Set<State | undefined>;
}

/** One run of a cell that compiled. */
export class Submission {
  readonly number: number;
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly captures: CaptureRecord[] = [];
  readonly broadcasts: BroadcastRecord[] = [];
  /** Stand-ins for classes that a UDF needed before their declarations ran. */
  readonly ahead = new Map<string, object>();
  #state: State | WeakRef<State> = { submission: this, members: {}, reached: new Set() };

  constructor(readonly cell: CompiledCell) {
    this.number = cell.submission;
    this.declarations = new Map(cell.members.map((member) => [member.name, member]));
  }

  /** The submission that runs at start and holds `values`. */
  static initial(values: Readonly<Record<string, unknown>>): Submission {
    const span = { start: 0, end: 0, line: 1, column: 1 };
    const members = Object.keys(values).map((name): Declaration => ({
      name,
      span,
      role: "field",
      keyword: "const",
      nonSerialized: false,
    }));
    const empty = { links: [], closures: [], sites: [], statements: [], namedCalls: [], shipped: [] };
    const driver = { code: "", positions: [] };
    const submission = new Submission({ ...empty, submission: 0, source: "", members, driver });
    submission.#state = { submission, members: values, reached: new Set() };
    return submission;
  }

  get members(): object {
    return this.#liveState()?.members ?? {};
  }

  /** Whether its variables were released, and have been collected since. */
  get isCollected(): boolean {
    return this.#liveState() === undefined;
  }

  /** The function that the cell hands its accessors to. It stays in the scope around all of the cell's code. */
  publisher(): (accessors: object) => void {
    const state = this.#liveState();
    return (accessors) => {
      // Engines optimize accessors on a prototype, however many objects have had the same names.
      if (state) state.members = Object.create(accessors) as object;
    };
  }

  /** The members of an earlier submission, which then last as long as this one's do. */
  reach(earlier: Submission): object {
    this.#liveState()?.reached.add(earlier.#liveState());
    return earlier.members;
  }

  /** From now on its variables last only while one of its functions does, or a submission that reaches it. */
  release(): void {
    if (!(this.#state instanceof WeakRef)) this.#state = new WeakRef(this.#state);
  }

  read(name: string): unknown {
    return attempt(() => Reflect.get(this.members, name));
  }

  /** What a later cell needs to know of a name, if this one declares it. */
  earlierName(name: string): EarlierName | undefined {
    const declaration = this.declarations.get(name);
    if (!declaration) return undefined;
    const constant = declaration.keyword !== "let" && declaration.keyword !== "var";
    return { submission: this.number, role: declaration.role, constant, assigned: this.read(name) !== UNASSIGNED };
  }

  /** After the cell has stopped early: its unreached variables say so, and a `let` can still be given a value. */
  abandon(): void {
    for (const { name, keyword } of this.cell.members) {
      if (this.read(name) !== UNASSIGNED) continue;
      const get = (): never => {
        const cell = submissionName(this.number);
        throw new ReferenceError(`'${name}' has no value, because ${cell} stopped before its declaration ran.`);
      };
      const set = (value: unknown): void => {
        if (keyword !== "let") throw new TypeError("Assignment to constant variable.");
        Object.defineProperty(this.members, name, { value, writable: true });
      };
      Object.defineProperty(this.members, name, { get, set, configurable: true });
    }
  }

  #liveState(): State | undefined {
    return this.#state instanceof WeakRef ? this.#state.deref() : this.#state;
  }
}
