import { bind, type Bindings } from "./bindings.ts";
import { findEnclosures, type Enclosures } from "./captures.ts";
import { lower } from "./lower.ts";
import type { CompileContext } from "./model.ts";
import { parseCell, type Parsed } from "./parse.ts";
import { spansIn, type SpanOf } from "./positions.ts";
import { refuseEarlyUses } from "./redeclared.ts";
import { findTargets, type Targets } from "./targets.ts";
import type { Marks } from "./typescript-nodes.ts";

/** Everything that is known about a cell before any code is written for it. */
export interface Analysis extends Bindings, Targets {
  readonly submission: number;
  readonly source: string;
  readonly comments: Parsed["comments"];
  readonly marks: Marks;
  readonly enclosures: Enclosures;
  readonly spanOf: SpanOf;
  readonly isColumnMethod: (name: string) => boolean;
}

export function analyzeCell(source: string, context: CompileContext): Analysis {
  const { program, comments } = parseCell(source);
  const marks = lower(program);
  const bindings = bind(program, marks, context);
  refuseEarlyUses(bindings, context);
  const enclosures = findEnclosures(bindings);
  const targets = findTargets(bindings, enclosures);
  const { submission, isColumnMethod = (): boolean => false } = context;
  const spanOf = spansIn(source);
  return { ...bindings, ...targets, submission, source, comments, marks, enclosures, spanOf, isColumnMethod };
}
