import type { Plugin } from "vite";

const STYLE_SHEET = /(?<=\bcss`)[^`]*/g;

/** Takes the comments and the layout out of Lit's `css` templates, which to a minifier are only text. */
export const compactStyles: Plugin = {
  name: "compact-styles",
  apply: "build",
  transform: {
    filter: { id: /[/\\]src[/\\]ui[/\\].*\.ts$/, code: "css`" },
    handler: (code) => ({ code: code.replace(STYLE_SHEET, compact), map: null }),
  },
};

/** A CSS string holds no line break, so none is changed. A `}` may end a `${value}`, which needs its space. */
function compact(sheet: string): string {
  return sheet
    .replace(/^\s*\/\*.*?\*\//gms, "")
    .replace(/(?<=^|[{;,])\n\s*/g, "")
    .replace(/\n\s*/g, " ");
}
