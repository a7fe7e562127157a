import { isCode } from "../../notebook/index.ts";
import type { Workspace } from "../workspace/index.ts";

const QUOTED_ADDRESS = /["'`]https?:\/\/([^/"'`\s]+)/gi;
const READS = /\.\s*read\b/;

/** The hosts from which a notebook's cells may read data. No copy of the site holds that. */
export function remoteHostsOf({ session, elsewhere }: Workspace): string[] {
  const code = session.notebook.cells.filter(isCode).map(({ source }) => source);
  if (!code.some((source) => READS.test(source))) return [];
  const named = code.flatMap((source) => [...source.matchAll(QUOTED_ADDRESS)].flatMap(([, host]) => host ?? []));
  return [...new Set(elsewhere ? [new URL(".", elsewhere).href, ...named] : named)];
}
