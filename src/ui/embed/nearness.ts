import type { ReactiveController, ReactiveControllerHost } from "lit";

/** Holds work back until an element comes within half a screen of the viewport, or is needed sooner. */
export class Nearness implements ReactiveController {
  readonly reached: Promise<void>;
  readonly #host: Element;
  #observer?: IntersectionObserver;
  #resolve?: () => void;

  constructor(host: ReactiveControllerHost & Element) {
    this.#host = host;
    this.reached = new Promise((resolve) => (this.#resolve = resolve));
    host.addController(this);
  }

  waive(): void {
    this.#observer?.disconnect();
    this.#resolve?.();
  }

  hostConnected(): void {
    this.#observer ??= observeNearness(() => this.waive());
    this.#observer.observe(this.#host);
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
  }
}

export function observeNearness(onNear: () => void): IntersectionObserver {
  return new IntersectionObserver(
    (entries) => {
      if (entries.some(({ isIntersecting }) => isIntersecting)) onNear();
    },
    { rootMargin: "50% 0px" },
  );
}
