type Widgets = typeof import("./late-outputs.ts");

let loading: Promise<unknown> | undefined;
let loaded: Widgets | undefined;

/** The code for tables, charts and coloured text, once it has arrived. Until then, an output shows in a plainer form. */
export function widgets(): Widgets | undefined {
  return loaded;
}

export function hasWidgets(): boolean {
  return loaded !== undefined;
}

/** They are a download of their own, since a notebook without outputs has no use for them. Never rejects. */
export function loadWidgets(): Promise<unknown> {
  return (loading ??= import("./late-outputs.ts").then(
    (module) => (loaded = module),
    () => (loading = undefined),
  ));
}
