import { css } from "lit";

/**
 * A host page sets the `--kindling-*` properties; everything inside reads the short names.
 * Light or dark follows the inherited `color-scheme`.
 */
export const theme = css`
  :host {
    --background: var(--kindling-background, light-dark(#ffffff, #17181b));
    --surface: var(--kindling-surface, light-dark(#f7f6f4, #202226));
    --text: var(--kindling-text, light-dark(#23211f, #e7e5e1));
    --muted: var(--kindling-muted, light-dark(#67625c, #a5a39f));
    --border: var(--kindling-border, light-dark(#e5e2dd, #34363c));
    --accent: var(--kindling-accent, light-dark(#b4430e, #ff9d66));
    --font: var(--kindling-font, system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif);
    --mono: var(--kindling-mono, ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace);

    --hover: color-mix(in srgb, var(--text) 7%, transparent);
    --danger: light-dark(#b3261e, #ff9a90);
    --caution: light-dark(#7d5400, #e8c16a);
    --success: light-dark(#23703c, #7fce98);
    --keyword: light-dark(#8338ab, #d2a3f5);
    --string: light-dark(#1d6b3f, #9ad3a5);
    --number: light-dark(#a4440d, #f5b07f);
    --callee: light-dark(#1c5aa8, #8fbdf7);
    --type: light-dark(#0b6a73, #74d0d6);
    --radius: 8px;
    --code-size: 0.84em;

    display: block;
    color: var(--text);
    background: var(--background);
    font: 400 var(--kindling-font-size, 16px) / 1.6 var(--font);
    letter-spacing: normal;
    text-align: start;
    text-transform: none;
  }

  @media print {
    :host {
      color-scheme: light;
    }
  }

  :host([hidden]) {
    display: none;
  }
`;
