import { COLLECTION_STYLE, EVENT_ID, eventsToAst, FAILSAFE_SCHEMA, parseEvents, present } from "js-yaml";
import { SCALAR_STYLE, visit, YAMLException, type Event, type Node } from "js-yaml";
import type { Entry } from "./front-matter.ts";

/** The entries of a YAML mapping, or undefined if the text is none. No values are built, so any tag is allowed. */
export function readMapping(source: string): Entry[] | undefined {
  const events = tryParse(source);
  if (!events) return undefined;
  const documents = eventsToAst(events, { source, schema: FAILSAFE_SCHEMA });
  const root = documents[0]?.contents;
  if (documents.length !== 1 || root?.kind !== "mapping") return undefined;

  const anchors = new Map<string, Node>();
  visit(documents, (node) => {
    if (node.kind !== "alias" && node.anchor) anchors.set(node.anchor, node);
  });
  const offsets = keyOffsets(events);
  // An empty key has no place in the source, and is more likely a definition list.
  if (offsets.includes(-1)) return undefined;
  const starts = offsets.map((offset) => source.lastIndexOf("\n", offset) + 1);
  // Entries in braces, or that are all indented, could not be written back beside Kindling's own.
  const isPlainBlock = root.style === COLLECTION_STYLE.BLOCK && !/[ \t]/.test(source.charAt(starts[0] ?? 0));
  const entries = root.items.map((item, i) => {
    const contents = { ...root, style: COLLECTION_STYLE.BLOCK, items: [item] };
    const text = isPlainBlock
      ? source.slice(starts[i], starts[i + 1])
      : present([{ contents, directives: [] }], { schema: FAILSAFE_SCHEMA, lineWidth: -1 });
    const value = item.value.kind === "alias" ? anchors.get(item.value.anchor) : item.value;
    return { key: scalarText(item.key), value: scalarText(value), text: text.replace(/\n$/, "") };
  });
  return isPlainBlock && starts[0] ? [{ text: source.slice(0, starts[0] - 1) }, ...entries] : entries;
}

function tryParse(source: string): Event[] | undefined {
  try {
    return parseEvents(source, {});
  } catch (error) {
    if (error instanceof YAMLException) return undefined;
    throw error;
  }
}

/** Where each key of the outermost mapping is in the source. */
function keyOffsets(events: readonly Event[]): number[] {
  const offsets: number[] = [];
  let depth = 0;
  for (const event of events) {
    // The document and the mapping are the first two levels.
    if (depth === 2 && event.type !== EVENT_ID.POP && event.type !== EVENT_ID.DOCUMENT) {
      offsets.push("valueStart" in event ? event.valueStart : "start" in event ? event.start : event.anchorStart);
    }
    if (event.type === EVENT_ID.POP) depth--;
    else if (event.type !== EVENT_ID.SCALAR && event.type !== EVENT_ID.ALIAS) depth++;
  }
  return offsets.filter((_, i) => i % 2 === 0);
}

function scalarText(node: Node | undefined): string | null | undefined {
  if (node?.kind !== "scalar") return undefined;
  const { style, value } = node;
  if (style === SCALAR_STYLE.PLAIN && /^(|~|null|Null|NULL)$/.test(value)) return null;
  return style === SCALAR_STYLE.LITERAL_BLOCK || style === SCALAR_STYLE.FOLDED_BLOCK ? value.trim() : value;
}
