import type { DataType } from "../../../plan/index.ts";

/**
 * What a value says about its column. A column's type follows from the set of kinds in it, so a value that has the
 * shape of a kind already seen needs no closer look.
 */
export interface Kind {
  readonly id: string;
  readonly family: "number" | "date" | "other";
  /** The type of a column of this kind alone. */
  readonly type: DataType;
  readonly example: string;
  /** A regular expression for values that tell no more than this one. */
  readonly shape?: string;
  /** The decimal mark that a number proves. */
  readonly decimalMark?: string;
  /** What separates a number's thousands. */
  readonly groupMark?: string;
  /** In 1,234 or 1.234, the mark that could be either. */
  readonly unclearMark?: string;
  /** If a number could as well be a list or a code, as 1,3 and 912 345 678 could, the id of its kind as a number. */
  readonly doubts?: string;
  /** The patterns that read a date which Spark leaves as text. */
  readonly patterns?: readonly string[];
}
