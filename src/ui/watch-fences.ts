import { msg, str } from "@lit/localize";
import { isRules } from "../notebook/index.ts";
import { appAddress, type Block, findBlocks, observeNearness } from "./embed/index.ts";
import type { FenceSettings } from "./fences/index.ts";

const SCAN_DELAY_MS = 30;
const WATCHED = "data-runnable-watched";

/** Makes the page's code blocks runnable, now and whenever the page changes, as the script's attributes say. */
export function watchFences(script: HTMLScriptElement): void {
  // A page may include the script twice.
  if (Symbol.for(WATCHED) in document) return;
  Object.assign(document, { [Symbol.for(WATCHED)]: true });
  const selector = selectorOf(script);
  const settings = settingsOf(script);
  let show: ((blocks: readonly Block[]) => void) | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const load = async (): Promise<void> => {
    const { fenceShower } = await import("./fences/index.ts");
    show ??= fenceShower(settings);
    scan();
  };
  // Until then the blocks stay as they are, which is also what is left if the download fails.
  const nearness = observeNearness(() => void load().catch(reportError));
  function scan(): void {
    timer = undefined;
    nearness.disconnect();
    // A bare `pre` gets a sibling, which a framework that has yet to hydrate would trip over.
    const isReady = ({ frame }: Block): boolean => frame.localName !== "pre" || document.readyState === "complete";
    const blocks = findBlocks(selector).filter(isReady);
    if (show) show(blocks);
    else for (const { frame } of blocks) nearness.observe(frame);
  }
  const scanSoon = (): void => void (timer ??= setTimeout(scan, SCAN_DELAY_MS));
  new MutationObserver(scanSoon).observe(document, { childList: true, characterData: true, subtree: true });
  addEventListener("load", scanSoon);
  scanSoon();
}

function selectorOf(script: HTMLScriptElement): string {
  const selector = script.dataset.runnable?.trim() ?? "";
  if (selector === "") return "*";
  try {
    script.matches(selector);
    return selector;
  } catch (cause) {
    throw new Error(msg(str`Kindling's data-runnable is "${selector}", which is not a CSS selector.`), { cause });
  }
}

/** Addresses are resolved at once, since the script outlasts the page that they are relative to. */
function settingsOf({ dataset: { rules, root, appUrl } }: HTMLScriptElement): FenceSettings {
  if (rules !== undefined && !isRules(rules)) {
    throw new Error(msg(str`Kindling's data-rules is "${rules}". It must be "dotnet" or "portable".`));
  }
  return { rules, root: root && new URL(root, document.baseURI).href, app: appAddress(appUrl) };
}
