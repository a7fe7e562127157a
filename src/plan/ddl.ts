import { SparkError, unsupported } from "./errors.ts";
import { arrayType, BIGINT, BINARY, BOOLEAN, DATE, decimalType, DOUBLE, FLOAT, INT, INTERVAL } from "./types.ts";
import { mapType, MAX_PRECISION, SMALLINT, STRING, structType, TIMESTAMP, TIMESTAMP_NTZ } from "./types.ts";
import { TINYINT, VOID, type DataType, type Field } from "./types.ts";

const SIMPLE_TYPES = new Map(
  Object.entries({
    void: VOID,
    boolean: BOOLEAN,
    tinyint: TINYINT,
    byte: TINYINT,
    smallint: SMALLINT,
    short: SMALLINT,
    int: INT,
    integer: INT,
    bigint: BIGINT,
    long: BIGINT,
    float: FLOAT,
    real: FLOAT,
    double: DOUBLE,
    string: STRING,
    binary: BINARY,
    date: DATE,
    timestamp: TIMESTAMP,
    timestamp_ltz: TIMESTAMP,
    timestamp_ntz: TIMESTAMP_NTZ,
  }),
);
const TYPES_ONLY_IN_SPARK = new Set(["variant", "time", "geometry", "geography"]);
const TYPESCRIPT_HINTS = new Map(Object.entries({ number: "double or int", bool: "boolean", str: "string" }));

const TOKEN = /`(?:[^`]|``)*`|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[\p{L}\p{N}_]+|\S/gu;
const WORD = /^[\p{L}\p{N}_]/u;

/** Reads a DDL type such as `array<int>`. A list of fields, such as `a int, b string`, is a struct. */
export function parseType(text: string): DataType {
  const parser = new DdlParser(text);
  return parser.finish(parser.startsWithField() ? structType(parser.fields()) : parser.type());
}

/** Reads a DDL schema, either `a int, b string` or `struct<a:int,b:string>`. */
export function parseSchema(text: string): Field[] {
  const type = parseType(text);
  if (type.kind === "struct") return [...type.fields];
  throw parseError("PARSE_SYNTAX_ERROR", `Got the type "${text}", expected a schema such as "name string, age int".`);
}

function parseError(errorClass: string, message: string): SparkError {
  return new SparkError("ParseException", `[${errorClass}] ${message}`);
}

class DdlParser {
  private readonly tokens: readonly string[];
  private position = 0;

  constructor(private readonly text: string) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  startsWithField(): boolean {
    const [first = "", second = ""] = this.tokens.map((token) => token.toLowerCase());
    if (first === "interval" && /^(year|month|day|hour|minute|second)$/.test(second)) return false;
    return second === ":" || WORD.test(second);
  }

  finish<T>(result: T): T {
    if (this.position < this.tokens.length) throw this.syntaxError();
    return result;
  }

  fields(): Field[] {
    const fields = [this.field()];
    while (this.accept(",")) fields.push(this.field());
    return fields;
  }

  type(): DataType {
    const name = this.take(WORD).toLowerCase();
    switch (name) {
      case "decimal":
      case "dec":
      case "numeric":
        return this.decimal();
      case "char":
      case "character":
      case "varchar":
        if (this.sizes().length === 1) return STRING;
        throw parseError(
          "DATATYPE_MISSING_SIZE",
          `DataType "${name.toUpperCase()}" requires a length parameter, for example "${name.toUpperCase()}"(10). Please specify the length.`,
        );
      case "interval":
        return this.interval();
      case "array":
        return this.bracketed("ARRAY", "ARRAY<INT>", () => arrayType(this.type()));
      case "map":
        return this.bracketed("MAP", "MAP<STRING, INT>", () => {
          const key = this.type();
          this.take(/^,$/);
          return mapType(key, this.type());
        });
      case "struct":
        return this.bracketed("STRUCT", "STRUCT<name: STRING>", () =>
          structType(this.tokens[this.position] === ">" ? [] : this.fields()),
        );
      default:
        return simpleType(name);
    }
  }

  private field(): Field {
    const token = this.take(/^([\p{L}\p{N}_]|`.*`)/su);
    const name = token.startsWith("`") ? token.slice(1, -1).replaceAll("``", "`") : token;
    this.accept(":");
    const type = this.type();
    const nullable = !this.accept("not");
    if (!nullable) this.take(/^null$/i);
    if (this.accept("comment")) this.take(/^['"]./s);
    return { name, type, nullable };
  }

  private decimal(): DataType {
    const [precision = 10, scale = 0, ...extra] = this.sizes();
    if (precision > MAX_PRECISION) {
      throw new SparkError(
        "ArithmeticException",
        `[DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION] Decimal precision ${precision} exceeds max precision ${MAX_PRECISION}.`,
      );
    }
    if (precision > 0 && scale <= precision && extra.length === 0) return decimalType(precision, scale);
    throw parseError(
      "UNSUPPORTED_DATATYPE",
      `Unsupported data type "DECIMAL(${[precision, scale, ...extra].join(",")})". It takes a precision of 1 or more, and a scale no greater than that.`,
    );
  }

  private interval(): DataType {
    const yearMonth = this.unitRange(["year", "month"]);
    if (yearMonth) return { kind: "yearMonth", ...yearMonth };
    const dayTime = this.unitRange(["day", "hour", "minute", "second"]);
    return dayTime ? { kind: "dayTime", ...dayTime } : INTERVAL;
  }

  private unitRange<const Unit extends string>(units: readonly Unit[]): { start: Unit; end: Unit } | undefined {
    const start = units.find((unit) => this.accept(unit));
    if (!start) return undefined;
    const end = this.accept("to") ? units.slice(units.indexOf(start) + 1).find((unit) => this.accept(unit)) : start;
    if (!end) throw this.syntaxError();
    return { start, end };
  }

  private bracketed(name: string, example: string, inner: () => DataType): DataType {
    if (!this.accept("<")) {
      throw parseError(
        `INCOMPLETE_TYPE_DEFINITION.${name}`,
        `The definition of "${name}" type is incomplete. You must say what it holds. For example: "${example}".`,
      );
    }
    const type = inner();
    this.take(/^>$/);
    return type;
  }

  private sizes(): number[] {
    if (!this.accept("(")) return [];
    const sizes = [Number(this.take(/^\d+$/))];
    while (this.accept(",")) sizes.push(Number(this.take(/^\d+$/)));
    this.take(/^\)$/);
    return sizes;
  }

  private accept(token: string): boolean {
    const found = this.tokens[this.position]?.toLowerCase() === token;
    if (found) this.position++;
    return found;
  }

  private take(pattern: RegExp): string {
    const token = this.tokens[this.position];
    if (token === undefined || !pattern.test(token)) throw this.syntaxError();
    this.position++;
    return token;
  }

  private syntaxError(): SparkError {
    const token = this.tokens[this.position];
    const place = token === undefined ? "end of input" : `'${token}'`;
    return parseError("PARSE_SYNTAX_ERROR", `Syntax error at or near ${place} in ${JSON.stringify(this.text)}.`);
  }
}

function simpleType(name: string): DataType {
  const type = SIMPLE_TYPES.get(name);
  if (type) return type;
  if (TYPES_ONLY_IN_SPARK.has(name)) throw unsupported(`The type ${name.toUpperCase()}`);
  const hint = TYPESCRIPT_HINTS.get(name);
  throw parseError(
    "UNSUPPORTED_DATATYPE",
    `Unsupported data type "${name.toUpperCase()}".${hint ? ` Use ${hint}.` : ""}`,
  );
}
