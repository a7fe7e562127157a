import { analysisError } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import { constant, type Typed } from "../../typed.ts";
import { type DataType, STRING, type StructType, structType } from "../../types.ts";
import type { FunctionDefinition } from "../definition.ts";
import { conversionRows, optionsArgument, sampleArgument, schemaArgument, withParseMode } from "../formats/index.ts";
import { csvRecordParser, csvTypeGuesser } from "./convert.ts";
import { csvSplitter } from "./split.ts";
import { csvWriter } from "./write.ts";

function recordType(type: DataType): StructType {
  if (type.kind === "struct") return type;
  throw analysisError(
    "INVALID_SCHEMA.NON_STRUCT_TYPE",
    `A CSV schema must be a struct, but got "${sqlTypeName(type)}".`,
  );
}

export const csvFunctions: readonly FunctionDefinition[] = [
  ...conversionRows(
    {
      name: "from_csv",
      help: "A line of CSV as a struct of the given DDL schema. What does not fit is null.",
      signature: "(csv: string, schema: any, options?: any) => struct",
      literal: ["schema"],
      types: (_, schema) => ({ result: schemaArgument(schema) }),
      nullable: (csv) => csv.nullable,
    },
    2,
    (_, type, options) => withParseMode("from_csv", options, csvRecordParser(recordType(type), options)),
  ),
  ...conversionRows(
    { name: "to_csv", help: "A struct as a line of CSV.", signature: "(value: struct, options?: any) => string" },
    1,
    (type, _, options) => csvWriter(recordType(type), options),
  ),
  {
    name: "schema_of_csv",
    help: "The DDL type that Spark infers from a line of CSV.",
    signature: "(csv: string, options?: any) => string",
    literal: ["csv"],
    label: (name, csv) => `${name}(${csv})`,
    rewrite: (_, csv, given?: Typed) => {
      const options = optionsArgument(given);
      const texts = csvSplitter(options)(sampleArgument("schema_of_csv", csv));
      const guess = csvTypeGuesser(options);
      const fields = texts.map((text, i) => ({ name: `_c${i}`, type: guess(text), nullable: true }));
      return constant(sqlTypeName(structType(fields)), STRING);
    },
  },
];
