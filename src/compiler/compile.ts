import { analyzeCell } from "./analysis.ts";
import { emitDriver } from "./emit-driver.ts";
import { emitShipped } from "./emit-shipped.ts";
import type { CompileContext, CompiledCell } from "./model.ts";
import { outlineOf } from "./outline.ts";

/** Compiles one cell of TypeScript. Throws a `CompileError` that points into `source`. */
export function compile(source: string, context: CompileContext): CompiledCell {
  const cell = analyzeCell(source, context);
  const shipped = Array.from(cell.enclosures.values(), (enclosure) => emitShipped(enclosure, cell));
  return { ...outlineOf(cell), driver: emitDriver(cell), shipped };
}
