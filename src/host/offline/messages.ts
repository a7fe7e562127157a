/** From a page to its service worker. */
export type ServiceRequest = { readonly kind: "take over" } | { readonly kind: "report"; readonly release?: string };

export type ServiceMessage =
  { readonly kind: "stored"; readonly release: string } | { readonly kind: "failed"; readonly cause: string };
