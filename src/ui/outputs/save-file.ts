/** Long enough for a browser that asks where to save first. */
const LINK_LIFETIME_MS = 600_000;

/** Hands a file to the browser's downloads. */
export function saveFile(name: string, content: Blob): void {
  // With no type of its own, the content cannot be opened as a page of this origin.
  const href = URL.createObjectURL(content.slice(0, content.size, "application/octet-stream"));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFETIME_MS);
}
