// The characters that Spark counts as two columns wide when it lays out a table.
const FULL_WIDTH =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6]/g;

export function textWidth(text: string): number {
  return text.length + (text.match(FULL_WIDTH)?.length ?? 0);
}
