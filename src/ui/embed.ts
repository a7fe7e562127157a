import "./browser-check.ts";
import { setAppBeside } from "./embed/index.ts";
import { watchFences } from "./watch-fences.ts";

export { KindlingNotebook } from "./index.ts";

// A site generator may import this on its server.
if (typeof document !== "undefined") {
  setAppBeside(import.meta.url);
  const script = document.querySelector<HTMLScriptElement>('script[type="module"][data-runnable]');
  if (script) watchFences(script);
}
