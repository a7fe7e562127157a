import type * as ES from "estree";

/** The properties that TypeScript's syntax adds to ESTree's nodes, as far as the compiler reads them. */
export interface TypeScriptNode {
  readonly type: string;
  readonly range: [number, number];
  readonly declare?: boolean;
  readonly abstract?: boolean;
  readonly importKind?: string;
  readonly exportKind?: string;
  readonly decorators?: readonly { readonly expression: ES.Expression }[];
  readonly expression?: ES.Node;
  readonly declaration?: ES.Node | null;
  readonly source?: ES.Node | null;
  readonly parameter?: ES.Identifier | ES.AssignmentPattern;
  readonly body?: ES.Node | ES.Node[];
  readonly value?: ES.Node | null;
}

export interface EnumNode {
  readonly range: [number, number];
  readonly id: ES.Identifier;
  readonly members: readonly {
    readonly range: [number, number];
    readonly id: ES.Identifier | ES.Literal;
    readonly initializer?: ES.Expression;
  }[];
}

export function typed(node: ES.Node): TypeScriptNode {
  return node as unknown as TypeScriptNode;
}

/** What lowering learns from syntax that JavaScript does not have. */
export interface Marks {
  /** The names that enums declare. */
  readonly enums: Set<ES.Node>;
  /** The bodies of `@serializable` classes. */
  readonly serializable: Set<ES.Node>;
  /** The keys of `@nonSerialized` fields. */
  readonly nonSerialized: Set<ES.Node>;
}
