/*
 * Tells the reader of a browser that is too old. The app has this in its page as a plain script, and an embed runs it before
 * the rest. It imports nothing, not even its translations, and uses only what the browsers of 2016 had.
 */

/** The oldest versions that have every feature below. docs/browsers.md says what each is for. */
const VERSIONS = "Chrome 123, Edge 123, Firefox 125, Safari 17.5";

const NOTICES: Readonly<Record<string, string>> = {
  en: `This browser lacks features that Kindling needs. Use one of these, or a later version: ${VERSIONS}.`,
  de: `Diesem Browser fehlen Funktionen, die Kindling braucht. Nötig ist einer von diesen oder eine neuere Version: ${VERSIONS}.`,
  es: `A este navegador le faltan funciones que Kindling necesita. Usa uno de estos o una versión posterior: ${VERSIONS}.`,
  fr: `Il manque à ce navigateur des fonctions dont Kindling a besoin. Utilisez l’un de ceux-ci ou une version plus récente\u00a0: ${VERSIONS}.`,
  ja: `このブラウザーには Kindling に必要な機能がありません。次のバージョン以降をお使いください: ${VERSIONS}`,
  pt: `Faltam a este navegador recursos de que o Kindling precisa. Use um destes ou uma versão mais recente: ${VERSIONS}.`,
};

const NOTICE_CLASS = "kindling-old-browser";

function hasFeatures(): boolean {
  return (
    "WebAssembly" in window &&
    "DecompressionStream" in window &&
    "toSorted" in Array.prototype &&
    "canParse" in URL &&
    "showPopover" in HTMLElement.prototype &&
    CSS.supports("color", "light-dark(red, red)")
  );
}

/** The page's first notebook, or else its first block of code that would be made runnable. */
function firstUse(): Element | null {
  const script = document.querySelector("script[data-runnable]");
  const blocks = script ? script.getAttribute("data-runnable")?.trim() || "pre" : undefined;
  return document.querySelector("kindling-notebook") ?? (blocks ? document.querySelector(blocks) : null);
}

/** Keeps one notice above the first use, as the page is read and as it changes. */
function showNotice(): void {
  const notice = document.createElement("p");
  notice.className = NOTICE_CLASS;
  notice.setAttribute("role", "alert");
  notice.style.cssText = "margin:0;padding:12px 16px;font:16px/1.4 sans-serif;color:#3d2b00;background:#ffe9b3";
  const place = (): void => {
    const use = firstUse();
    if (!use) notice.remove();
    // A page may include the script twice.
    if (!use || use.previousElementSibling?.className === NOTICE_CLASS) return;
    const tag = use.hasAttribute("app") ? navigator.language : use.closest("[lang]")?.getAttribute("lang");
    const language = tag?.slice(0, 2).toLowerCase() ?? "";
    notice.lang = language in NOTICES ? language : "en";
    notice.textContent = NOTICES[notice.lang] ?? "";
    use.parentNode?.insertBefore(notice, use);
  };
  new MutationObserver(place).observe(document, { childList: true, subtree: true });
  place();
}

// A site generator may import this on its server.
if (typeof document !== "undefined" && !hasFeatures()) showNotice();

export {};
