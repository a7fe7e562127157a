/** Puts text on the clipboard during a click. Unlike the async clipboard, this needs no secure context. */
export function copyText(text: string): boolean {
  let copied = false;
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopPropagation();
    copied = event.clipboardData !== null;
  };
  // The types mark it as deprecated, but plain HTTP has nothing in its place.
  const commands: { execCommand(name: string): boolean } = document;
  window.addEventListener("copy", fill, true);
  const allowed = commands.execCommand("copy");
  window.removeEventListener("copy", fill, true);
  return allowed && copied;
}
