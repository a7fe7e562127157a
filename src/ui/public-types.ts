/** The `<kindling-notebook>` element, as the package declares it. */
export interface KindlingNotebook extends HTMLElement {
  /** The address of a Markdown or `.ipynb` notebook. Its data paths resolve beside it. */
  src?: string;
  /** The folder, ending in a slash, outside which cells may not read. */
  dataRoot?: string;
  /** Overrides the rules that the notebook stores. */
  rules?: "dotnet" | "portable";
  /** The app in which it opens. By default it is the one beside `kindling.js`. */
  appUrl?: string;
  /** Runs every code cell in order, as far as the first unexpected error. Resolves when the run ends. */
  runAll(): Promise<void>;
  /** Stops the running cell and drops those that wait. */
  interrupt(): void;
  /** The notebook and its outputs in nbformat. */
  toJSON(): Readonly<Record<string, unknown>>;
}
