/** The members of a DataFrame that are read rather than called. */
const PROPERTIES = new Set(["na", "stat", "plot", "write", "columns", "dtypes", "schema", "storageLevel"]);

/** Taken before proxies are noted, so that a UDF which captures one of these is told of a Promise. */
const { Proxy } = globalThis;

export type Deferred<T> = Promise<T> & (T extends object ? { readonly [Name in keyof T]: Chained<T[Name]> } : unknown);

type Chained<Member> = Member extends (...args: infer Args) => infer Result
  ? (...args: Args) => Deferred<Awaited<Result>>
  : Deferred<Member>;

/**
 * A promise on which the chain of calls can go on, each call waiting for the one before.
 * So `await df.groupBy("a").pivot("b").count().na.fill(0).show()` reads as it does in Spark.
 */
export function deferred<T>(promise: Promise<T>): Deferred<T> {
  return new Proxy(promise as Deferred<T>, {
    get(_, name): unknown {
      if (typeof name === "symbol" || name === "toJSON" || name in promise) {
        const own: unknown = Reflect.get(promise, name);
        return typeof own === "function" && name !== "constructor" ? own.bind(promise) : own;
      }
      if (PROPERTIES.has(name)) return deferred(promise.then((ready): unknown => Reflect.get(Object(ready), name)));
      return (...args: unknown[]) => deferred(promise.then((ready) => callMethod(ready, name, args)));
    },
  });
}

function callMethod(owner: unknown, name: string, args: readonly unknown[]): unknown {
  const method: unknown = Reflect.get(Object(owner), name);
  if (typeof method !== "function") throw new TypeError(`${name} is not a function`);
  return Reflect.apply(method, owner, args);
}
