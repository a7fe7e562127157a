/*
 * JavaScript cannot tell a Proxy from its target, and a copy of one would have no traps. So the global `Proxy` notes
 * each one that it makes.
 */

const proxies = new WeakSet<object>();
let isWatching = false;

function noted<T extends object>(proxy: T): T {
  proxies.add(proxy);
  return proxy;
}

export function watchProxies(): void {
  if (isWatching) return;
  isWatching = true;
  Proxy.revocable = new Proxy(Reflect.get(Proxy, "revocable"), {
    apply(revocable, _, args): unknown {
      const made = Reflect.apply(revocable, undefined, args) as { proxy: object };
      noted(made.proxy);
      return made;
    },
  });
  globalThis.Proxy = new Proxy(Proxy, {
    construct: (type, args): object => noted(Reflect.construct(type, args) as object),
  });
}

export function isProxy(value: unknown): boolean {
  return proxies.has(value as object);
}
