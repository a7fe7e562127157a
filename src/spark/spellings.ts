import { unsupported } from "../plan/index.ts";

interface Class<Instance> {
  readonly prototype: Instance;
}

/** Gives methods their other names, since Scala, Java and PySpark do not always agree. */
export function addSpellings<Instance extends object>(
  type: Class<Instance>,
  spellings: Readonly<Record<string, keyof Instance>>,
): void {
  for (const [name, method] of Object.entries(spellings)) {
    Object.defineProperty(type.prototype, name, { value: type.prototype[method], writable: true, configurable: true });
  }
}

/** Makes each of these members of Spark's API refuse by its name, with advice, as soon as it is read. */
export function addRefusals(type: Class<object>, owner: string, advice: Readonly<Record<string, string>>): void {
  for (const [name, text] of Object.entries(advice)) {
    const get = (): never => {
      throw unsupported(`${owner}.${name}`, text);
    };
    Object.defineProperty(type.prototype, name, { get, configurable: true });
  }
}
