import { analysisError } from "../../../errors.ts";
import { decimalType, type DecimalType, MAX_PRECISION } from "../../../types.ts";
import { Decimal } from "../../../values/index.ts";
import { magnitude } from "./digits.ts";

/** A format of `to_char` and `to_number`, such as `S$9,999.00`, in its parts. */
export interface Picture {
  readonly leadingSign: string;
  readonly currency: string;
  readonly whole: string;
  readonly point: string;
  readonly fraction: string;
  readonly trailingSign: string;
  readonly type: DecimalType;
}

const PICTURE = /^(S|MI)?(\$?)((?:[09]+(?:,[09]+)*)?)(\.?)([09]*)(S|MI|PR)?$/;

export function parsePicture(format: string): Picture {
  const text = format.toUpperCase().replaceAll("G", ",").replaceAll("D", ".");
  const [, leadingSign = "", currency = "", whole = "", point = "", fraction = "", trailingSign = ""] =
    PICTURE.exec(text) ?? [];
  const precision = whole.replaceAll(",", "").length + fraction.length;
  if (precision === 0 || precision > MAX_PRECISION || (leadingSign && leadingSign === trailingSign)) {
    const shape = "[S or MI] [$] [0, 9 and G or ,] [D or .] [0 and 9] [S, MI or PR], with 1 to 38 digits";
    throw analysisError(`INVALID_FORMAT.${faultOf(text)}`, `The format is invalid: '${format}'. It must be ${shape}.`);
  }
  return { leadingSign, currency, whole, point, fraction, trailingSign, type: decimalType(precision, fraction.length) };
}

function faultOf(text: string): string {
  const faults = [
    [/^$/, "EMPTY"],
    [/^[^09]*$/, "WRONG_NUM_DIGIT"],
    [/[09].*\$/, "CUR_MUST_BEFORE_DIGIT"],
    [/\..*\$/, "CUR_MUST_BEFORE_DEC"],
    [/(?<![09]),|,(?![09])/, "CONT_THOUSANDS_SEPS"],
    [/\..*,/, "THOUSANDS_SEPS_MUST_BEFORE_DEC"],
    [/(\.|S|MI|\$|PR).*\1/, "WRONG_NUM_TOKEN"],
  ] as const;
  return faults.find(([pattern]) => pattern.test(text))?.[1] ?? "UNEXPECTED_TOKEN";
}

function signText(sign: string, isNegative: boolean): string {
  const [positive = "", negative = ""] = { S: ["+", "-"], MI: [" ", "-"], PR: ["  ", ">"] }[sign] ?? [];
  return isNegative ? negative : positive;
}

/** The digits laid into the groups of the picture. A group that starts with 0 shows its leading zeros. */
function wholeText(digits: string, whole: string): string {
  let rest = digits;
  return whole.split(",").reduce((text, group, i) => {
    const own = rest.slice(0, group.length);
    rest = rest.slice(group.length);
    const separator = /\d$/.test(text) ? "," : " ";
    return text + (i > 0 ? separator : "") + (group.startsWith("0") ? own.replaceAll(" ", "0") : own);
  }, "");
}

export function formatByPicture(value: Decimal, picture: Picture): string {
  const { precision, scale } = picture.type;
  const [before = "", after = ""] = magnitude(value).toString().split(".");
  const [left, right] = [before.replace(/^0/, ""), after.replace(/0+$/, "")];
  const fits = left.length <= precision - scale && right.length <= scale;
  const whole = wholeText(fits ? left.padStart(precision - scale) : "#".repeat(precision - scale), picture.whole);
  const fraction = fits ? right.padEnd(scale, "0") : "#".repeat(scale);

  const isNegative = value.unscaled < 0n;
  const opening = isNegative && picture.trailingSign === "PR" ? "<" : "";
  // Signs stand next to the digits, and the padding outside them.
  const start = (opening + signText(picture.leadingSign, isNegative) + picture.currency + whole).replace(
    /^([<+-]+)( +)/,
    "$2$1",
  );
  const number = picture.point ? start.replace(/ $/, "0") + (fraction ? `.${fraction}` : " ") : start;
  return (number + signText(picture.trailingSign, isNegative)).replace(
    /( +)([>+-])$/,
    (all, spaces: string, sign: string) => (picture.trailingSign ? sign + spaces : all),
  );
}

export function parseByPicture(text: string, picture: Picture): Decimal | undefined {
  const [, opening, leading = "", currency, whole = "", point, fraction = "", trailing = ""] =
    /^(<?)([+-]?)(\$?)([\d,]*)(\.?)(\d*)([+>-]?)$/.exec(text.replace(/\s/g, "")) ?? [];
  const allows = (sign: string, written: string): boolean =>
    !written || written === signText(sign, true) || written === signText(sign, false);
  const expected = picture.whole.split(",").reverse();
  const groups = whole.split(",").reverse();
  const groupsFit = expected.every((group, i) => {
    const { length } = groups[i] ?? "";
    return group.startsWith("0") ? length === group.length : length <= group.length;
  });
  const fits =
    currency === picture.currency &&
    allows(picture.leadingSign, leading) &&
    allows(picture.trailingSign, trailing) &&
    Boolean(opening) === (trailing === ">") &&
    groups.length <= expected.length &&
    groupsFit &&
    (!point || picture.point !== "") &&
    fraction.length <= picture.fraction.length &&
    /\d/.test(whole + fraction);
  if (!fits) return undefined;
  const digits = BigInt(whole.replaceAll(",", "") + fraction.padEnd(picture.type.scale, "0"));
  const isNegative = (leading === "-") !== (trailing === "-" || trailing === ">");
  return new Decimal(isNegative ? -digits : digits, picture.type.scale);
}
