import { fromBytes, type Document } from "../codec/document.ts";
import type { CodeLoader, Location, Statics } from "../contracts.ts";
import { assertShipped } from "../shipping.ts";
import { framesOf } from "../stack.ts";
import { Library } from "./library.ts";
import { Scopes } from "./scopes.ts";

/** A static that the driver has and `statics` lacks says, when used, that it exists only on the driver. */
export function createLoader(statics: Statics): CodeLoader {
  const library = new Library(statics);
  // Nothing changes a parsed document, so tasks that follow each other closely can share one.
  const documents = new WeakMap<Uint8Array, WeakRef<Document>>();
  const scopes = new Scopes(library, (payload) => {
    assertShipped(payload, (submission) => library.units.has(submission));
    const document = documents.get(payload.bytes)?.deref() ?? fromBytes(payload.bytes);
    documents.set(payload.bytes, new WeakRef(document));
    return document;
  });
  return {
    load(unit): void {
      if (!library.units.has(unit.submission)) library.units.set(unit.submission, unit);
    },

    unload: (submission): void => void library.units.delete(submission),

    revive: (payload, findBroadcast): unknown => scopes.revive(payload, findBroadcast).value,

    locate(error): Location | undefined {
      const [frame] = framesOf(error, (submission, site = -1) => {
        const unit = library.units.get(submission);
        return unit && { script: unit.sites[site], source: unit.source };
      });
      return frame && { submission: frame.submission, line: frame.line, column: frame.column };
    },
  };
}
