import type { Platform, StopFlag } from "./platform.ts";
import type { StopToken } from "./protocol.ts";

/**
 * A busy driver hears no message, so it looks at a flag. A flag can be raised only once: each Stop raises one, and
 * then sends the driver the next. That message marks the end of what the Stop applies to.
 */
export class StopFlags {
  readonly #platform: Platform;
  #flag: Promise<StopFlag>;

  constructor(platform: Platform, sendFirst: (token: StopToken) => unknown) {
    this.#platform = platform;
    this.#flag = this.#create(sendFirst);
  }

  /** Calls the driver once it has heard of every earlier Stop, and before any later one. */
  inOrder<T>(call: () => Promise<T>): Promise<T> {
    return this.#flag.then(call);
  }

  raise(send: (next: StopToken) => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#flag = this.#flag.then((flag) => {
        flag.raise();
        return this.#create((token) => send(token).then(resolve, reject));
      });
    });
  }

  async #create(send: (token: StopToken) => unknown): Promise<StopFlag> {
    const flag = await this.#platform.createStopFlag();
    send(flag.token);
    return flag;
  }
}
