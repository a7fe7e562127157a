/** Controls that act when they are released, so that a click is lost if they move while they are held. */
const CONTROLS = "button, a, summary, label";
/** A finger that scrolls cancels its pointer, and a context menu swallows the release. */
const PRESS_ENDS = ["pointerup", "pointercancel", "contextmenu", "wheel"];

let press: Promise<void> | undefined;

/** While a control is held down, a promise of its release. */
export function currentPress(): Promise<void> | undefined {
  return press;
}

/** Keeps a control of `host` under the pointer while it is held down, whatever grows or shrinks above it. */
export function keepPressedControlsInPlace(host: HTMLElement): void {
  host.addEventListener("pointerdown", (event) => {
    const control = event.composedPath().find((target) => target instanceof Element && target.matches(CONTROLS));
    if (event.button !== 0 || !(control instanceof Element)) return;
    const restore = rememberPlace(control);
    const pressed = (press ??= nextEvent(PRESS_ENDS).then(() => (press = undefined)));
    const follow = (): void => {
      if (press !== pressed) return;
      restore();
      requestAnimationFrame(follow);
    };
    requestAnimationFrame(follow);
  });
}

/** Gives a function that scrolls until the element is as high on the screen as it is now. */
export function rememberPlace(element: Element): () => void {
  const { top } = element.getBoundingClientRect();
  return () => {
    const now = element.getBoundingClientRect();
    if (now.height === 0 || Math.abs(now.top - top) < 1) return;
    const scroller = scrollerOf(element);
    const { scrollTop } = scroller;
    scroller.scrollBy({ top: now.top - top, behavior: "instant" });
    // No scrolling brings back what is stuck to the screen.
    if (element.getBoundingClientRect().top === now.top) scroller.scrollTo({ top: scrollTop, behavior: "instant" });
  };
}

/** The page around an embedded notebook may scroll in a box of its own. */
function scrollerOf(element: Element): Element {
  const { parentNode } = element;
  const parent = element.assignedSlot ?? (parentNode instanceof ShadowRoot ? parentNode.host : element.parentElement);
  if (!parent || parent === document.documentElement) return document.scrollingElement ?? document.documentElement;
  const scrolls = parent.scrollHeight > parent.clientHeight && /auto|scroll/.test(getComputedStyle(parent).overflowY);
  // The body's overflow belongs to the window, unless the root has one of its own.
  const isWindows = parent === document.body && getComputedStyle(document.documentElement).overflowY === "visible";
  return scrolls && !isWindows ? parent : scrollerOf(parent);
}

function nextEvent(types: readonly string[]): Promise<unknown> {
  const listening = new AbortController();
  const options = { capture: true, passive: true, signal: listening.signal };
  return new Promise((resolve) => types.forEach((type) => addEventListener(type, resolve, options))).then(() =>
    listening.abort(),
  );
}
