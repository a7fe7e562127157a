import { asJson } from "./format.ts";
import type { Cell } from "./notebook.ts";

/** A text cell's Markdown, with each image that Jupyter attached to it as a `data:` address. */
export function withAttachments({ source, extra }: Cell): string {
  let markdown = source;
  // The longest first, since one name may begin another.
  const attachments = Object.entries(asJson(extra?.attachments)).sort(([a], [b]) => b.length - a.length);
  for (const [name, bundle] of attachments) {
    const [type, content] = Object.entries(asJson(bundle)).find(([mime]) => /^image\/[\w+.-]+$/.test(mime)) ?? [];
    if (type === undefined) continue;
    const lines = [content].flat().filter((line) => typeof line === "string");
    const address = `data:${type};base64,${lines.join("").replace(/[^\w+/=]/g, "")}`;
    for (const spelling of [name, encodeURI(name.replace(/\p{Cs}/gu, ""))]) {
      markdown = markdown.replaceAll(`attachment:${spelling}`, address);
    }
  }
  return markdown;
}
