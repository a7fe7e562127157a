const calls = (names) => new RegExp(`\\b(${names.replaceAll(" ", "|")})\\s*\\(`, "i");

/** Why an example's printed answer need not be Spark's answer under our settings. */
const RULES = [
  ["chance", calls("rand randn random uuid shuffle uniform randstr")],
  ["chance: any of the values that tie", /\bmode\(\w+, false\)/i],
  ["clock", calls("now curdate localtimestamp current_date current_timestamp")],
  ["clock", /\b(current_date|current_timestamp)\b|\bunix_timestamp\(\)/i],
  ["the installation", calls("current_user user session_user version")],
];

/** Spark's documentation is written in America/Los_Angeles, and in one place in Asia/Seoul's offset. */
const ZONED = calls(
  "current_timezone from_unixtime unix_timestamp to_unix_timestamp timestamp_seconds timestamp_millis timestamp_micros " +
    "unix_seconds unix_millis unix_micros make_timestamp make_timestamp_ltz try_make_timestamp try_make_timestamp_ltz " +
    "convert_timezone",
);

/** The reason for which `actual` may differ from `expected`, if there is one. */
export function reasonFor(query, expected, actual) {
  const [reason] = RULES.find(([, pattern]) => pattern.test(query)) ?? [];
  return reason ?? (ZONED.test(query) && differsByZone(expected.join(), actual.join()) ? "zone" : undefined);
}

function differsByZone(expected, actual) {
  if (actual === "UTC") return true;
  const seconds = (text) => (/^-?\d+$/.test(text) ? Number(text) : Date.parse(`${text.replace(" ", "T")}Z`) / 1000);
  return [7, 8, 9].includes(Math.abs(seconds(expected) - seconds(actual)) / 3600);
}

/** The reason for which an example may fail. Real Spark rejects these patterns too, under its defaults. */
export function reasonForError(query, message) {
  const isBadEscape = query.includes("\\") && /^\[(INVALID_FORMAT\.ESC|INVALID_PARAMETER_VALUE\.PATTERN)/.test(message);
  return isBadEscape ? "setting: spark.sql.parser.escapedStringLiterals" : undefined;
}
