// An image is fetched as soon as it is shown, so only the page may say where images come from. A notebook's own
// address is no proof, since a share link can give any.

const named = new Set<string>();

/** For the address that the page's author gave to an element. */
export function allowImagesFrom({ host }: URL): void {
  named.add(host);
}

export function mayShowImage({ protocol, host }: URL): boolean {
  return protocol === "data:" || (protocol === location.protocol && (host === location.host || named.has(host)));
}
