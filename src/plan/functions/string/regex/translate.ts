import { anyCharacter, readAnchor } from "./anchors.ts";
import { range, readCharacter, readClass, readClassEscape, VERTICAL_SPACE } from "./characters.ts";
import { PatternSyntaxError, Scanner, untranslatable } from "./scanner.ts";

/** A Java pattern in JavaScript's syntax for the flag `v`. Java's group n is the named group `gn`. */
export interface Translation {
  readonly source: string;
  readonly groupCount: number;
  readonly groupNumbers: ReadonlyMap<string, number>;
  readonly mayBeEmpty: boolean;
  /** Whether it repeats something that can be empty, where each engine has rules of its own. */
  readonly repeatsEmpty: boolean;
  /** Groups whose text Java keeps from a round of a repetition that JavaScript forgets. */
  readonly unsteadyGroups: ReadonlySet<number>;
  /** Whether a back-reference ignores case, for which the whole expression needs the flag `i`. */
  readonly needsCaseFlag: boolean;
}

interface Piece {
  readonly source: string;
  readonly mayBeEmpty: boolean;
  /** Whether it tries the empty text before some longer one. */
  readonly prefersEmpty?: boolean;
}

export function translate(pattern: string): Translation {
  return new Translator(pattern).translation();
}

class Translator {
  readonly #scanner: Scanner;
  readonly #groupNumbers = new Map<string, number>();
  readonly #unsteady = new Set<number>();
  /** The groups that are sure to have matched at the place being read. */
  #matched = new Set<number>();
  #groupCount = 0;
  #atomicCount = 0;
  #isLookingBehind = false;
  #repeatsEmpty = false;
  #needsCaseFlag = false;
  #heedsCase = false;

  constructor(pattern: string) {
    this.#scanner = new Scanner(pattern);
  }

  translation(): Translation {
    const whole = this.#alternatives();
    this.#scanner.expect(/^$/, "Unmatched closing ')'");
    if (this.#needsCaseFlag && this.#heedsCase) throw untranslatable("A back-reference under (?i) in only a part");
    return {
      ...whole,
      groupCount: this.#groupCount,
      groupNumbers: this.#groupNumbers,
      repeatsEmpty: this.#repeatsEmpty,
      unsteadyGroups: this.#unsteady,
      needsCaseFlag: this.#needsCaseFlag,
    };
  }

  #alternatives(): Piece {
    const before = new Set(this.#matched);
    const branches = [this.#sequence()];
    while (this.#scanner.take(/^\|/)) {
      this.#matched = new Set(before);
      branches.push(this.#sequence());
    }
    if (branches.length > 1) this.#matched = before;
    return {
      source: branches.map(({ source }) => source).join("|"),
      mayBeEmpty: branches.some(({ mayBeEmpty }) => mayBeEmpty),
      prefersEmpty: branches.some((branch, i) => (i < branches.length - 1 ? branch.mayBeEmpty : branch.prefersEmpty)),
    };
  }

  #sequence(): Piece {
    const pieces: Piece[] = [];
    this.#scanner.skipComments();
    while (!this.#scanner.sees(/^(?:[|)]|$)/)) {
      const flags = this.#scanner.take(/^\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/);
      if (flags) this.#setFlags(flags);
      else pieces.push(this.#repetition());
      this.#scanner.skipComments();
    }
    const mayBeEmpty = pieces.every((piece) => piece.mayBeEmpty);
    return {
      source: pieces.map(({ source }) => source).join(""),
      mayBeEmpty,
      prefersEmpty: mayBeEmpty && pieces.some(({ prefersEmpty }) => prefersEmpty),
    };
  }

  #setFlags([, on = "", off = ""]: RegExpExecArray): void {
    this.#scanner.flags = (this.#scanner.flags + on).replace(/./g, (flag) => (off.includes(flag) ? "" : flag));
  }

  #repetition(): Piece {
    const firstGroup = this.#groupCount + 1;
    const atom = this.#atom();
    this.#scanner.skipComments();
    const [, count, manner = ""] = this.#scanner.take(/^([*+?]|\{\d+(?:,\d*)?\})([?+])?/) ?? [];
    if (!count) return atom;
    const [least = 0, most = least] = count.match(/\d+/g)?.map(Number) ?? [];
    if (most < least) throw new PatternSyntaxError("Illegal repetition range");
    // Java ends a repetition at an empty round, where JavaScript looks for a longer one.
    if (atom.prefersEmpty) throw untranslatable("Repeating a group that first tries to match nothing");
    const isOptional = count !== "+" && least === 0;
    for (let group = firstGroup; group <= this.#groupCount; group++) {
      if (count !== "?" && (atom.mayBeEmpty || !this.#matched.has(group))) this.#unsteady.add(group);
      if (isOptional) this.#matched.delete(group);
    }
    this.#repeatsEmpty ||= atom.mayBeEmpty && count !== "?";
    const repeated = `(?:${atom.source})${count}`;
    return {
      source: manner === "+" ? this.#atomic(repeated) : repeated + manner,
      mayBeEmpty: isOptional || atom.mayBeEmpty,
      prefersEmpty: isOptional && manner === "?",
    };
  }

  /** JavaScript never backtracks into a look-ahead, so one that captures is an atomic group. */
  #atomic(source: string): string {
    if (this.#isLookingBehind) throw untranslatable("An atomic or possessive part of a look-behind");
    const name = `a${++this.#atomicCount}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  #atom(): Piece {
    const scanner = this.#scanner;
    if (scanner.take(/^\(/)) return this.#group();
    if (scanner.sees(/^[*+?{]/)) throw new PatternSyntaxError("Dangling repetition");
    const assertion = readAnchor(scanner) ?? this.#backReference();
    if (assertion !== undefined) return { source: assertion, mayBeEmpty: true };
    this.#heedsCase ||= !scanner.has("i");
    return { source: this.#character(), mayBeEmpty: false };
  }

  #character(): string {
    const scanner = this.#scanner;
    if (scanner.take(/^\./)) return anyCharacter(scanner);
    if (scanner.take(/^\[/)) return readClass(scanner);
    if (scanner.take(/^\\R/)) return String.raw`(?:\r\n|[${VERTICAL_SPACE}])`;
    const named = readClassEscape(scanner);
    return named ? `[${named.negated ? "^" : ""}${named.members}]` : `[${range(scanner, readCharacter(scanner))}]`;
  }

  #backReference(): string | undefined {
    const scanner = this.#scanner;
    const [, digit, name = ""] = scanner.take(/^\\(?:([1-9])|k<(\w+)>)/) ?? [];
    if (!digit && !name) return undefined;
    let group = digit ? Number(digit) : this.#groupNumbers.get(name);
    if (group === undefined) throw new PatternSyntaxError(`The named group <${name}> does not exist`);
    // A further digit belongs to the number only if there is such a group.
    const spare = this.#groupCount - group * 10;
    const next = digit && spare >= 0 && scanner.take(new RegExp(`^[0-${Math.min(spare, 9)}]`));
    if (next) group = group * 10 + Number(next[0]);
    // Java fails where a group has not matched, and JavaScript goes on.
    if (!this.#matched.has(group)) throw untranslatable("A back-reference to a group that may not have matched");
    this.#needsCaseFlag ||= scanner.has("i");
    this.#heedsCase ||= !scanner.has("i");
    return `\\k<g${group}>`;
  }

  #group(): Piece {
    const scanner = this.#scanner;
    const look = scanner.take(/^\?<?[=!]/)?.[0];
    if (look) return this.#lookAround(look);
    if (scanner.take(/^\?>/)) {
      const body = this.#body();
      return { ...body, source: this.#atomic(body.source) };
    }
    const flags = scanner.take(/^\?([idmsuxU]*)(?:-([idmsuxU]*))?:/);
    if (flags) {
      const body = this.#body(flags);
      return { ...body, source: `(?:${body.source})` };
    }
    const group = ++this.#groupCount;
    const name = scanner.take(/^\?<([a-zA-Z][a-zA-Z\d]*)>/)?.[1];
    if (name && this.#groupNumbers.has(name)) throw new PatternSyntaxError(`The group <${name}> is already defined`);
    if (name) this.#groupNumbers.set(name, group);
    const body = this.#body();
    this.#matched.add(group);
    return { ...body, source: `(?<g${group}>${body.source})` };
  }

  #lookAround(opening: string): Piece {
    const [wasLookingBehind, before] = [this.#isLookingBehind, new Set(this.#matched)];
    this.#isLookingBehind = opening.includes("<");
    const { source } = this.#body();
    this.#isLookingBehind = wasLookingBehind;
    if (opening.endsWith("!")) this.#matched = before;
    return { source: `(${opening}${source})`, mayBeEmpty: true };
  }

  /** The inside of a group, and its closing parenthesis, at which flags set within it end. */
  #body(flags?: RegExpExecArray): Piece {
    const outer = this.#scanner.flags;
    if (flags) this.#setFlags(flags);
    const body = this.#alternatives();
    this.#scanner.expect(/^\)/, "Unclosed group");
    this.#scanner.flags = outer;
    return body;
  }
}
