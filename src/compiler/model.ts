/** A stretch of a cell's source. `start` and `end` are offsets; `line` and `column` count from 1. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

/** What C# would make of a name: a variable is a field, a function declaration a method, a class or enum a type. */
export type Role = "field" | "method" | "type";

export interface Declaration {
  readonly name: string;
  readonly role: Role;
  readonly keyword: "const" | "let" | "var" | "function" | "class" | "enum" | "parameter" | "this";
  /** The declared name in the source. */
  readonly span: Span;
  readonly nonSerialized: boolean;
}

/** Where a variable lives: in a submission, or in one of the cell's own scopes. */
export interface Holder {
  readonly kind: "submission" | "scope";
  readonly id: number;
}

/** A variable that a function or class names but does not declare. */
export interface Capture {
  readonly name: string;
  readonly role: Role;
  readonly holder: Holder;
  /** Its first mention. */
  readonly span: Span;
  /** Only a class's static initializers name it. */
  readonly setupOnly: boolean;
}

/** The object that a .NET delegate to the function would point at. */
export type Target =
  { readonly kind: "nothing" | "submission" | "this" } | { readonly kind: "closure"; readonly scope: number };

interface SiteBase {
  readonly id: number;
  /** Empty for an anonymous function or class. */
  readonly name: string;
  readonly span: Span;
  readonly captures: readonly Capture[];
}

export interface FunctionSite extends SiteBase {
  readonly kind: "function";
  readonly target: Target;
  readonly generator: boolean;
  /** Its captures, and those of the declared functions that it calls. */
  readonly reaches: readonly Capture[];
  /** Syntax that ties it to the place where it was written, such as `super`. */
  readonly rootedBy?: string;
}

export interface ClassSite extends SiteBase {
  readonly kind: "class";
  readonly serializable: boolean;
  readonly fields: readonly ClassField[];
  readonly hasStaticState: boolean;
  /** Present if the class can be rebuilt before its declaration has run; `parent` is the variable it extends. */
  readonly ahead?: { readonly parent?: Capture };
}

export interface ClassField {
  /** A private name starts with `#`. */
  readonly name: string;
  readonly isPrivate: boolean;
  readonly isStatic: boolean;
  readonly nonSerialized: boolean;
  readonly span: Span;
}

/** A function or class as written. Each evaluation of it makes a new value. */
export type Site = FunctionSite | ClassSite;

/** A hidden field that points at another submission, with every mention that causes it. */
export interface Link {
  readonly submission: number;
  readonly causes: readonly { readonly name: string; readonly span: Span }[];
}

/** The object that holds the captured locals of one scope. */
export interface ClosureObject {
  readonly scope: number;
  /** Such as `<>c__DisplayClass0_0`. */
  readonly name: string;
  readonly span: Span;
  readonly fields: readonly Declaration[];
  /** The outer closure object or the submission, with the mention that needs it. */
  readonly link?: { readonly to: Holder; readonly name: string; readonly span: Span };
}

/** A top-level statement. One that only declares types is left out. */
export interface TopLevelStatement {
  readonly span: Span;
  readonly declares: readonly string[];
  /** Its mentions of top-level, earlier and static names. */
  readonly mentions: readonly TopLevelMention[];
}

export interface TopLevelMention {
  readonly name: string;
  readonly span: Span;
  /** The submission that declares the name; absent for a static. */
  readonly submission?: number;
  readonly insideFunction: boolean;
  readonly writes: boolean;
}

/** One generated JavaScript expression. `positions` alternates an offset in `code` with the source offset it came from. */
export interface Script {
  readonly code: string;
  readonly positions: readonly number[];
}

/** Evaluates to `(runtime, statics, holders, parent, keys) => the function or class`. */
export interface ShippedSite extends Script {
  readonly holders: readonly Holder[];
  readonly statics: readonly string[];
}

/** The class that a cell becomes. */
export interface Outline {
  readonly submission: number;
  readonly source: string;
  /** Fields, methods and nested types, in the order of their declarations. */
  readonly members: readonly Declaration[];
  readonly links: readonly Link[];
  readonly closures: readonly ClosureObject[];
  readonly sites: readonly Site[];
  readonly statements: readonly TopLevelStatement[];
  /** Calls whose result is given a name, as in `const greet = udf(...)`. `callee` is where a stack puts the call. */
  readonly namedCalls: readonly { readonly name: string; readonly callee: Span }[];
}

export interface CompiledCell extends Outline {
  /** Evaluates to `(runtime, statics, membersOf, publish) => async () => ({ value })`. */
  readonly driver: Script;
  /** By site id. */
  readonly shipped: readonly ShippedSite[];
}

export interface EarlierName {
  readonly submission: number;
  readonly role: Role;
  readonly constant: boolean;
  /** False if its cell stopped before the declaration ran. */
  readonly assigned: boolean;
}

export interface CompileContext {
  readonly submission: number;
  readonly earlier: (name: string) => EarlierName | undefined;
  readonly isStatic: (name: string) => boolean;
  readonly isColumnMethod?: (name: string) => boolean;
}
