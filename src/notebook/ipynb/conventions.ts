import { asJson, ownText, type Json } from "../format.ts";

export const RAISES_TAG = "raises-exception";
export const SQL_MAGIC = /^\s*%%sql(?=\s|$)[ \t]*\n?/;

/** Stands for an output of a type that nbformat 4.5 does not have, so that it is written back as it came. */
export const UNKNOWN_OUTPUT_MIME = "application/vnd.kindling.unknown-output.v1+json";

export const KERNEL_METADATA = {
  kernelspec: { name: "kindling", display_name: "Kindling", language: "typescript" },
  language_info: { name: "typescript", file_extension: ".ts", mimetype: "text/typescript" },
};

/** The language of a code cell, by what Kindling, VS Code, .NET Interactive or the kernel recorded. */
export function codeLanguage(cell: Json, notebook: Json): string {
  const kernel = asJson(notebook.kernelspec);
  const claims = [
    ownText(cell, "language"),
    asJson(cell.dotnet_interactive).language,
    asJson(cell.polyglot_notebook).kernelName,
    asJson(cell.vscode).languageId,
    kernel.language,
    asJson(notebook.language_info).name,
    typeof kernel.name === "string" && /^(python|pyspark)/.test(kernel.name) ? "python" : undefined,
  ];
  return claims.find((claim): claim is string => typeof claim === "string" && claim !== "") ?? "typescript";
}

export function tagsOf(metadata: Json): unknown[] {
  return Array.isArray(metadata.tags) ? metadata.tags : [];
}
