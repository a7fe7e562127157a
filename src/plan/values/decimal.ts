const DECIMAL_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i;

/** An exact decimal number: `unscaled` × 10^-`scale`. */
export class Decimal {
  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {}

  static parse(text: string): Decimal {
    const decimal = Decimal.tryParse(text);
    if (!decimal) throw new SyntaxError(`Got ${JSON.stringify(text)}, expected a decimal number such as "12.50".`);
    return decimal;
  }

  static tryParse(text: string): Decimal | undefined {
    const match = DECIMAL_TEXT.exec(text.trim());
    if (!match) return undefined;
    const [, sign = "", whole = "", fraction = "", exponent = "0"] = match;
    const digits = BigInt(sign + whole + fraction);
    const scale = fraction.length - Number(exponent);
    return scale < 0 ? new Decimal(digits * 10n ** BigInt(-scale), 0) : new Decimal(digits, scale);
  }

  /** The precision of the narrowest decimal type that holds this value at its scale. */
  get precision(): number {
    return Math.max(this.digits().length, this.scale);
  }

  /** The same number at another scale, or undefined if that would lose digits. */
  withScale(scale: number): Decimal | undefined {
    if (scale === this.scale) return this;
    const factor = 10n ** BigInt(Math.abs(scale - this.scale));
    if (scale > this.scale) return new Decimal(this.unscaled * factor, scale);
    return this.unscaled % factor === 0n ? new Decimal(this.unscaled / factor, scale) : undefined;
  }

  /** The nearest JavaScript number. */
  toNumber(): number {
    return Number(this.toString());
  }

  /** The JavaScript number that reads back as this same decimal, if there is one. */
  toExactNumber(): number | undefined {
    const number = this.toNumber();
    return Decimal.tryParse(String(number))?.withScale(this.scale)?.unscaled === this.unscaled ? number : undefined;
  }

  toString(): string {
    const digits = this.digits().padStart(this.scale + 1, "0");
    const text = this.scale > 0 ? `${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}` : digits;
    return this.unscaled < 0n ? `-${text}` : text;
  }

  toJSON(): string {
    return this.toString();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  [Symbol.toPrimitive](hint: string): string | number {
    if (hint === "string") return this.toString();
    const number = this.toExactNumber();
    if (number !== undefined) return number;
    throw new RangeError(
      `The decimal ${this.toString()} has more digits than a JavaScript number holds. ` +
        "Call toNumber() to round it, or toString() to keep every digit.",
    );
  }

  private digits(): string {
    return String(this.unscaled < 0n ? -this.unscaled : this.unscaled);
  }
}
