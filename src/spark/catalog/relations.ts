import { type Field, fieldOf } from "../../plan/index.ts";
import type { Namespace, Relation } from "./namespace.ts";

export interface NamedRelation {
  /** The shortest name that finds it, as SQL text. */
  readonly name: string;
  readonly kind: Relation["kind"];
  readonly fields: () => Field[];
}

/** Every table and view that a session can reach. */
export function namedRelations(names: Namespace): NamedRelation[] {
  const shelves = [names.tempViews, ...names.metastore.databases.values(), names.metastore.globalViews];
  return shelves
    .flatMap((shelf) => [...shelf.values()])
    .map((relation) => {
      const { path, kind, plan } = relation;
      const parts = path.slice(names.find(path.slice(-1)) === relation ? -1 : -2);
      const name = parts.map((part) => (/^\w+$/.test(part) ? part : `\`${part.replaceAll("`", "``")}\``)).join(".");
      return { name, kind, fields: () => plan().output.map(fieldOf) };
    });
}
