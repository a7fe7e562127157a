import type { FunctionDefinition } from "../definition.ts";
import { nullOnError, runtimeError } from "../helpers.ts";
import { lenientText } from "./bytes.ts";
import { Pattern } from "./regex/pattern.ts";

/** A run of what `java.net.URI` allows in every part, and of `others`. */
function run(others: string): string {
  return String.raw`(?:[\w\-!.~'\(\)*;:&=+$,${others}]|%[\da-fA-F]{2}|[^\0-\x9f\p{Z}])*`;
}

const ANYTHING = run(String.raw`@/?\[\]`);
const IPV6 = String.raw`\[[\da-fA-F.]*:[\da-fA-F:.]+(?:%\w+)?\]`;
const SCHEME = String.raw`(?<PROTOCOL>[a-zA-Z][a-zA-Z\d+.\-]*):`;
const FRAGMENT = `(?:#(?<REF>${ANYTHING}))?$`;
const AUTHORITY = String.raw`//(?!$)(?<AUTHORITY>(?:${run("")}@)?${IPV6}(?::\d*)?|${run("@")})(?=[/?#]|$)`;
const HIERARCHY = String.raw`(?:${AUTHORITY}|(?!//))(?<PATH>${run("@/")})(?:\?(?<QUERY>${ANYTHING}))?`;
const HIERARCHICAL = new RegExp(`^(?:${SCHEME}(?=/)|(?![^/?#]*:))${HIERARCHY}${FRAGMENT}`, "u");
const OPAQUE = new RegExp(`^${SCHEME}(?![/#]|$)${ANYTHING}${FRAGMENT}`, "u");

const LABEL = String.raw`[a-z\d](?:[a-z\d-]*[a-z\d])?`;
const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|[01]?\d?\d)`;
const HOST = String.raw`${IPV6}|(?:${OCTET}\.){3}${OCTET}|(?:(?:${LABEL}\.)+(?=[a-z]))?${LABEL}\.?`;
const SERVER = new RegExp(String.raw`^(?:(?<USERINFO>[^@]*)@)?(?<HOST>${HOST})(?::\d*)?$`, "i");

function partOf(url: string, name: string): string | undefined {
  const parts = (HIERARCHICAL.exec(url) ?? OPAQUE.exec(url))?.groups;
  if (!parts) {
    const message = `The url is invalid: ${url}. Use \`try_parse_url\` to tolerate invalid URL and return NULL instead.`;
    throw runtimeError("SparkIllegalArgumentException", "INVALID_URL", message);
  }
  const { PATH: path, QUERY: query, AUTHORITY: authority = "" } = parts;
  if (name === "FILE") return query === undefined ? path : `${path ?? ""}?${query}`;
  if (name === "AUTHORITY" && !authority) return undefined;
  return parts[name] ?? SERVER.exec(authority)?.groups?.[name];
}

function parseUrl(url: string, name: string, key?: string): string | null {
  if (key === undefined) return partOf(url, name) ?? null;
  const query = name === "QUERY" ? partOf(url, name) : undefined;
  if (query === undefined) return null;
  // Spark reads the key as a regular expression.
  const pattern = new Pattern(`(&|^)${key}=([^&]*)`, "parse_url");
  const match = pattern.first(query);
  return match ? pattern.group(match, 2) : null;
}

function urlDecode(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text)) {
    const message = `The provided URL cannot be decoded: ${text}. Each % must precede two hexadecimal digits.`;
    throw runtimeError("SparkIllegalArgumentException", "CANNOT_DECODE_URL", message);
  }
  return text
    .replaceAll("+", " ")
    .replace(/(?:%..)+/g, (escapes) =>
      lenientText(Uint8Array.from(escapes.slice(1).split("%"), (hex) => parseInt(hex, 16))),
    );
}

const parsing = { signature: "(url: string, partToExtract: string, key?: string) => string", nullable: true };
const coding = { signature: "(str: string) => string", nullable: true };

export const urlFunctions: readonly FunctionDefinition[] = [
  {
    ...parsing,
    name: "parse_url",
    help: "A URL's PROTOCOL, HOST, PATH, QUERY, REF, FILE, AUTHORITY or USERINFO, or one key of its query.",
    compute: () => parseUrl,
  },
  {
    ...parsing,
    name: "try_parse_url",
    help: "A part of a URL, or null if the URL is malformed.",
    compute: () => nullOnError(parseUrl),
  },
  {
    ...coding,
    name: "url_encode",
    help: "The text as a form sends it in a URL.",
    sql: "replace(replace(replace(url_encode($0), '%20', '+'), '%2A', '*'), '~', '%7E')",
  },
  { ...coding, name: "url_decode", help: "The text that a form's encoding stands for.", compute: () => urlDecode },
  {
    ...coding,
    name: "try_url_decode",
    help: "The text that a form's encoding stands for, or null if it is malformed.",
    compute: () => nullOnError(urlDecode),
  },
];
