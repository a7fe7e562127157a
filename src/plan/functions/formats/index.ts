export { conversionRows, optionsArgument, sampleArgument, schemaArgument } from "./arguments.ts";
export { datetimeReader, datetimeWriter } from "./datetimes.ts";
export { corruptColumn, flag, type FormatOptions, option, type Parsed, withParseMode } from "./options.ts";
export { decimalText, readDecimal, readInterval, readWhole } from "./scalars.ts";
