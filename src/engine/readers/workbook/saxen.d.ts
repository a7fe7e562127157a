// The package has no declarations. These cover what is used of it.
declare module "saxen" {
  export class Parser {
    on(event: "openTag", listener: (name: string, attributes: () => Record<string, string>) => void): this;
    on(event: "closeTag" | "text" | "cdata", listener: (text: string) => void): this;
    /** Throws on XML that is not well formed, as does `end`. */
    write(xml: string): this;
    end(): void;
  }
}
