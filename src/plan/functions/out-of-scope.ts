import { type SparkError, unsupported } from "../errors.ts";

/** Spark's functions that we leave out, by what they belong to. */
const OUT_OF_SCOPE: readonly (readonly [subject: string, names: RegExp])[] = [
  ["sketches", /^(hll|theta|kll)_\w+$|^tuple_(sketch|union|intersection|difference)_|^count_min_sketch$|^approx_top_k/],
  ["the VARIANT type", /^(try_)?(parse_json|variant_\w+)$|^(is|to|schema_of)_(valid_)?variant/],
  ["the TIME type", /^(current|make|to|try_to)_time$|^time_(diff|trunc|(from|to)_(seconds|millis|micros))$/],
  ["XML", /^xpath(_\w+)?$|^(from|to|schema_of)_xml$/],
  ["Avro", /^(from|to|schema_of)_avro$/],
  ["Protobuf", /^(from|to)_protobuf$/],
  ["geospatial types", /^st_\w+$/],
  ["collations", /^collat(e|ion|ions)$/],
  ["encryption", /^(try_)?aes_(en|de)crypt$/],
  ["calls into the JVM", /^(java_method|reflect|try_reflect|unwrap_udt)$/],
  ["the blocks of files", /^input_file_block_(start|length)$/],
  ["metric views", /^measure$/],
];

/** The refusal of a function that Spark has and we leave out, if the name is of one. */
export function outOfScope(name: string): SparkError | undefined {
  const [subject] = OUT_OF_SCOPE.find(([, names]) => names.test(name)) ?? [];
  return subject ? unsupported(`The function \`${name}\``, `Kindling leaves out ${subject}.`) : undefined;
}
