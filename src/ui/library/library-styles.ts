import { css } from "lit";

export const libraryStyles = css`
  :host {
    display: block;
    font-size: 0.875em;
  }

  .strip {
    display: flex;
    gap: 0 8px;
    align-items: center;
    padding: 2px max(12px, (100% - var(--width)) / 2);
    border-bottom: 1px solid var(--border);
    background: var(--background);
    overflow-wrap: anywhere;
  }

  .strip.about {
    flex-wrap: wrap;
  }

  .strip.news {
    padding-block: 8px;
    background: color-mix(in srgb, var(--caution) 9%, var(--background));
  }

  .news span,
  .name {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }

  .news button {
    flex: none;
  }

  .about button,
  [aria-current="true"] {
    font-weight: 600;
  }

  .about span {
    padding-inline: 9px;
  }

  .muted {
    color: var(--muted);
  }

  .warning {
    color: var(--caution);
    overflow-wrap: anywhere;
  }

  dialog {
    width: min(540px, 100vw - 24px);
    max-width: none;
    padding: 12px 20px 16px;
    border: 1px solid var(--border);
    border-radius: 12px;
    color: var(--text);
    background: var(--background);
  }

  ::backdrop {
    background: rgb(0 0 0 / 0.45);
  }

  h2 {
    flex: 1;
    margin: 0;
    font-size: 1.25em;
  }

  h3 {
    margin: 16px 0 4px;
    font-size: 1em;
  }

  p {
    margin: 8px 0;
  }

  ul {
    margin: 0;
    padding: 0;
  }

  .row {
    display: flex;
    gap: 8px;
    align-items: center;
    margin: 4px 0;
  }

  .row.ways {
    flex-wrap: wrap;
    margin-top: 16px;
  }

  input {
    flex: 1;
    min-width: 0;
    padding: 5px 8px;
    border: 1px solid var(--muted);
    border-radius: 6px;
    color: inherit;
    background: none;
    font: inherit;
  }

  @media print {
    :host {
      display: none;
    }
  }
`;
