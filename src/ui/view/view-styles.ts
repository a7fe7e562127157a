import { css } from "lit";

export const viewStyles = css`
  :host {
    --width: var(--kindling-width, 900px);
    --top-bar-height: 0px;
    position: relative;
    display: block;
    container-type: inline-size;
  }

  :host([dropping])::after {
    content: "";
    position: absolute;
    z-index: 4;
    inset: 0;
    border: 2px dashed var(--accent);
    background: color-mix(in srgb, var(--accent) 7%, transparent);
    pointer-events: none;
  }

  :host([app]) .top,
  .top:has(.banner) {
    position: sticky;
    z-index: 3;
    top: 0;
  }

  .top .failure {
    max-width: var(--width);
    margin: 8px auto;
  }

  .columns {
    display: flex;
  }

  .cells {
    --gutter: 44px;
    flex: 1;
    min-width: 0;
    max-width: var(--width);
    margin: 0 auto;
    padding: 16px var(--gutter) 16px 4px;
  }

  :host([app]) .cells {
    min-height: calc(100dvh - var(--top-bar-height));
    padding-bottom: 25vh;
  }

  .add {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    margin: 12px 0 0 var(--gutter);
    color: var(--muted);
    font-size: 0.84em;
  }

  .side {
    flex: 0 0 360px;
    min-width: 0;
    border-inline-start: 1px solid var(--border);
    background: var(--background);
  }

  kindling-side-panel {
    position: sticky;
    top: var(--top-bar-height);
    display: block;
    max-height: calc(100dvh - var(--top-bar-height));
  }

  @container (width < 860px) {
    .columns {
      display: block;
    }

    .side {
      position: sticky;
      z-index: 2;
      bottom: 0;
      border: 1px solid var(--border);
      border-bottom: 0;
      border-radius: 14px 14px 0 0;
      box-shadow: 0 -6px 24px rgb(0 0 0 / 0.16);
    }

    kindling-side-panel {
      position: static;
      max-height: min(65dvh, 100dvh - var(--top-bar-height));
    }
  }

  @container (width < 600px) {
    .cells {
      --gutter: 34px;
      padding-inline: 2px 12px;
    }
  }

  @media print {
    :host([app]) .cells {
      min-height: 0;
      padding: 0;
    }

    kindling-menu,
    kindling-help,
    .top,
    .add,
    .side,
    .copy-note,
    .notices {
      display: none;
    }
  }
`;
