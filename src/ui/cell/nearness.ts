const waiting = new WeakMap<Element, () => void>();

const observer = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) waiting.get(target)?.();
  },
  { rootMargin: "100% 0px" },
);

/** Calls back when an element comes within a screen of the viewport. */
export function whenNear(element: Element, onNear: () => void): void {
  waiting.set(element, onNear);
  observer.observe(element);
}

export function stopWatching(element: Element): void {
  observer.unobserve(element);
}
