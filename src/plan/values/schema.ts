import { treeString, typeName } from "../type-names.ts";
import { type Field, structType } from "../types.ts";

/** The names and types of a DataFrame's columns. */
export class Schema {
  constructor(readonly fields: readonly Field[]) {}

  get names(): string[] {
    return this.fields.map(({ name }) => name);
  }

  simpleString(): string {
    return typeName(structType(this.fields));
  }

  treeString(): string {
    return treeString(this.fields);
  }

  toString(): string {
    return this.simpleString();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.simpleString();
  }
}
