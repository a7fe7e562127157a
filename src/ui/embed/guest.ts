import { css, html, type LitElement, type TemplateResult } from "lit";
import { HostTheme } from "./host-theme.ts";

/** Makes an element fit into someone else's page. It renders with `renderGuest` and `guestStyles`. */
export function settleAsGuest(host: LitElement): void {
  new HostTheme(host);
  for (const type of ["keydown", "keypress", "keyup"] as const) host.addEventListener(type, keepTyping);
}

/** The page cannot see that the focus is in an editor, and would take a typed `/` or `s` for its search key. */
function keepTyping(event: KeyboardEvent): void {
  const [target] = event.composedPath();
  const isTyping = target instanceof HTMLElement && (target.isContentEditable || target.matches("input, select"));
  if (isTyping && event.key !== "Tab") event.stopPropagation();
}

export function renderGuest(content: unknown, language: string): TemplateResult {
  return html`<div class="probe"></div>
    <div class="guest"><div lang=${language}>${content}</div></div>`;
}

export const guestStyles = css`
  :host(:not([app])) {
    color: inherit;
    /* The page's sticky header stays above everything in here. */
    isolation: isolate;
  }

  .probe {
    height: 0;
    background: color-mix(in oklab, currentColor, currentColor);
    transition: color 1ms;
  }

  /* The page's rules reach the element itself, and from there they would be inherited. */
  .guest {
    all: initial;
    display: block;
    visibility: inherit;
    color-scheme: inherit;
    color: var(--text);
    font: 400 var(--kindling-font-size, 15px) / 1.6 var(--font);
  }
`;
