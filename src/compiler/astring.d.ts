import "astring";

// The package exports this table, but its declarations leave it out.
declare module "astring" {
  export const EXPRESSIONS_PRECEDENCE: Readonly<Record<string, number>>;
}
