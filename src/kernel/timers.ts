import { Interrupted, type StopGuard } from "../closure/index.ts";

type Timer = ReturnType<typeof setTimeout>;
type StartTimer = (callback: unknown, ...rest: unknown[]) => Timer;

const { setTimeout: startOwnTimer } = globalThis;

/** A wait of the kernel's own, which no Stop ends. */
export function delay(milliseconds = 0): Promise<void> {
  return new Promise((resolve) => startOwnTimer(resolve, milliseconds));
}

/** Ties each of this thread's timers to the turn that set it. One whose turn was stopped never fires. */
export function guardTimers(guard: StopGuard): void {
  for (const name of ["setTimeout", "setInterval"] as const) {
    const start = globalThis[name] as StartTimer;
    const guarded: StartTimer = (callback, ...rest) => {
      if (typeof callback !== "function") return start(callback, ...rest);
      const { turn } = guard;
      const fire = (...args: unknown[]): void => {
        try {
          turn.throwIfAborted();
          guard.within(turn, () => void Reflect.apply(callback, undefined, args));
        } catch (error) {
          if (!(error instanceof Interrupted)) throw error;
          clearInterval(timer);
        }
      };
      const timer = start(fire, ...rest);
      return timer;
    };
    Object.assign(globalThis, { [name]: Object.defineProperty(guarded, "name", { value: name }) });
  }
}
