import { toIpynb, toMarkdown, type Notebook } from "../../notebook/index.ts";
import type { Incoming } from "../files/index.ts";
import { saveFile } from "../outputs/index.ts";

const EXTENSIONS = [".ipynb", ".md", ".markdown"];

export function downloadNotebook(notebook: Notebook, name: string, extension: "ipynb" | "md"): void {
  saveFile(`${fileStem(name)}.${extension}`, new Blob([extension === "md" ? toMarkdown(notebook) : toIpynb(notebook)]));
}

/** A notebook's name, as every file system takes it. */
export function fileStem(name: string): string {
  return name.replace(/[\p{Cc}/\\:*?"<>|]+/gu, " ").replace(/^[ .]+|[ .]+$/g, "") || "notebook";
}

export function pickNotebooks(onPicked: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    accept: EXTENSIONS.join(),
    multiple: true,
    hidden: true,
  });
  input.addEventListener("change", () => onPicked([...(input.files ?? [])]));
  for (const type of ["change", "cancel"]) input.addEventListener(type, () => input.remove());
  // Safari may collect an input that is outside the page while its picker is open.
  document.body.append(input);
  input.click();
}

/** Whether a drop is of notebooks alone. A folder, or a drop with anything else in it, is data. */
export function areNotebooks(incoming: Incoming): boolean {
  const isNotebook = (path: string): boolean => EXTENSIONS.some((extension) => path.toLowerCase().endsWith(extension));
  return incoming.length > 0 && incoming.every(([path]) => !path.includes("/") && isNotebook(path));
}
