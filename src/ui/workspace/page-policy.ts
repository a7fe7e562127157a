import { msg, str } from "@lit/localize";

/**
 * The sandbox inherits the page's Content-Security-Policy, and what that forbids there fails without a word.
 * So each need is tried in the page first.
 */
export async function checkPagePolicy(): Promise<void> {
  const needs = {
    "connect-src blob:": await readsBlobs(),
    "script-src 'unsafe-inline'": runsInlineScripts(),
    "script-src 'unsafe-eval'": evaluates(),
  };
  const lacking = Object.entries(needs).flatMap(([need, isMet]) => (isMet ? [] : [need]));
  if (lacking.length === 0) return;
  throw new Error(msg(str`This page's Content-Security-Policy blocks Kindling. It must allow ${lacking.join(", ")}.`));
}

function runsInlineScripts(): boolean {
  const script = document.createElement("script");
  return succeeds(() => {
    script.text = "document.currentScript.remove()";
    document.head.append(script);
    const hasRun = !script.isConnected;
    script.remove();
    return hasRun;
  });
}

function evaluates(): boolean {
  return succeeds(() => Reflect.construct(Function, []) instanceof Function);
}

async function readsBlobs(): Promise<boolean> {
  const url = URL.createObjectURL(new Blob());
  const response = await fetch(url).catch(() => undefined);
  URL.revokeObjectURL(url);
  return response !== undefined;
}

function succeeds(attempt: () => boolean): boolean {
  try {
    return attempt();
  } catch {
    return false;
  }
}
