import { Observable } from "../state/index.ts";

/** The addresses that cells want fetched. Leave is for one whole address, since any part of it can carry data out. */
export class Consents extends Observable {
  readonly #allowed = new Set<string>();
  #waiting: { readonly url: URL; readonly settle: (allowed: boolean) => void }[] = [];

  /** The address that the user is being asked about. */
  get asked(): URL | undefined {
    return this.#waiting[0]?.url;
  }

  async ask(url: URL): Promise<boolean> {
    if (this.#allowed.has(url.href)) return true;
    return new Promise((settle) => {
      this.#waiting.push({ url, settle });
      this.notify();
    });
  }

  allow({ href }: URL): void {
    this.#allowed.add(href);
    for (const { url, settle } of this.#waiting) if (url.href === href) settle(true);
    this.#waiting = this.#waiting.filter(({ url }) => url.href !== href);
    this.notify();
  }

  refuseAll(): void {
    if (this.#waiting.length === 0) return;
    for (const { settle } of this.#waiting.splice(0)) settle(false);
    this.notify();
  }
}
