let beside: string | undefined;

/** A site's `kindling.js` stands beside its app. Code that a bundler has taken in has no app. */
export function setAppBeside(script: string): void {
  if (/\/kindling\.js($|[?#])/.test(script)) beside = new URL("index.html", script).href;
}

/** Where "Open in Kindling" leads, if anywhere. `chosen` is the author's word, and an empty one means nowhere. */
export function appAddress(chosen: string | null | undefined): string | undefined {
  const address = chosen ?? beside;
  if (!address || !URL.canParse(address, document.baseURI)) return undefined;
  const url = new URL(address, document.baseURI);
  return /^https?:$/.test(url.protocol) ? url.href : undefined;
}
