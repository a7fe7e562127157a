import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const SOURCE = fileURLToPath(new URL("../../../src/", import.meta.url));

/** The page shows these files' errors. They are shared with the command, so they cannot call `msg()`. */
const FAILING_FILES = [
  "host/browser/download.ts",
  "host/browser/sandbox.ts",
  "host/browser/site-assets.ts",
  "host/common/start-kernel.ts",
  "host/common/wasm.ts",
  "host/offline/fetch-site.ts",
  "host/worker/engine.ts",
  "notebook/file.ts",
  "notebook/format.ts",
  "notebook/ipynb/read.ts",
  "notebook/link.ts",
  "notebook/markdown/blocks.ts",
];

/** These are caught, and worded again. */
const UNSHOWN_ERRORS = ["RangeError", "SyntaxError"];
const NOT_PROSE = /[<;]|^SELECT /;

/** The English of every `msg()` call, with `{0}`, `{1}` for its values. */
export function interfaceStrings() {
  const files = readdirSync(`${SOURCE}ui`, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const calls = files.flatMap((name) => nodesOf(`ui/${name}`)).filter(isMsgCall);
  return sorted(
    calls.map(({ arguments: [first] }) => {
      const text = textOf(ts.isTaggedTemplateExpression(first) && first.tag.text === "str" ? first.template : first);
      if (text === undefined) throw new Error(`msg() needs a string or a str template, and got ${first.getText()}.`);
      return text;
    }),
  );
}

/** Every string of two words or more in the files whose errors the page shows. */
export function failureStrings() {
  const isShown = ({ parent }) => !(ts.isNewExpression(parent) && UNSHOWN_ERRORS.includes(parent.expression.text));
  const texts = FAILING_FILES.flatMap(nodesOf).filter(textOf).filter(isShown).map(textOf);
  return sorted(texts.filter((text) => !NOT_PROSE.test(text) && text.match(/(?<=^| )[A-Za-z]{2,}/g)?.length >= 2));
}

function nodesOf(path) {
  const nodes = [];
  const visit = (node) => void (nodes.push(node), ts.forEachChild(node, visit));
  visit(ts.createSourceFile(path, readFileSync(SOURCE + path, "utf8"), ts.ScriptTarget.Latest, true));
  return nodes;
}

function isMsgCall(node) {
  return ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "msg";
}

function textOf(node) {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!ts.isTemplateExpression(node)) return undefined;
  return node.head.text + node.templateSpans.map(({ literal }, index) => `{${index}}${literal.text}`).join("");
}

function sorted(texts) {
  return [...new Set(texts)].sort();
}
