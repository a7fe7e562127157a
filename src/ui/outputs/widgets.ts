let loading: Promise<unknown> | undefined;

/** Whether the elements for tables and charts have arrived. Until then, an output shows in one of its plainer forms. */
export function hasWidgets(): boolean {
  return customElements.get("kindling-table") !== undefined && customElements.get("kindling-chart") !== undefined;
}

/** They are a download of their own, since a notebook without outputs has no use for them. Never rejects. */
export function loadWidgets(): Promise<unknown> {
  return (loading ??= import("./table-view.ts").catch(() => (loading = undefined)));
}
