import { driverOnly } from "../closure/index.ts";
import { type Field, structType, treeString, typeName } from "../plan/index.ts";
import { INSPECT } from "./arguments.ts";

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

  [INSPECT](): string {
    return this.simpleString();
  }
}

driverOnly(Schema, "Microsoft.Spark.Sql.Types.StructType");
