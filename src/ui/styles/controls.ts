import { css } from "lit";

export const controls = css`
  * {
    box-sizing: border-box;
  }

  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }

  button,
  select {
    min-width: 28px;
    min-height: 28px;
    padding: 0 8px;
    border: 1px solid transparent;
    border-radius: 6px;
    color: inherit;
    background: none;
    font: inherit;
    cursor: pointer;
  }

  option {
    color: var(--text);
    background: var(--background);
  }

  button {
    display: inline-flex;
    gap: 6px;
    align-items: center;
    justify-content: center;
  }

  button:hover:enabled,
  select:hover {
    background: var(--hover);
  }

  button:disabled {
    opacity: 0.35;
    cursor: default;
  }

  button.square {
    padding: 0;
  }

  button.outlined {
    padding: 3px 10px;
    border-color: var(--border);
    background: var(--background);
    text-align: start;
  }

  button.outlined:hover:enabled {
    border-color: var(--accent);
    background: var(--background);
  }

  /* A label that changes when pressed keeps room for its other texts, so that the controls beside it stay put. */
  [data-labels]::after {
    content: attr(data-labels);
    display: block;
    height: 0;
    overflow: hidden;
    visibility: hidden;
    white-space: pre-line;
  }

  .icon {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  progress {
    width: 100%;
    height: 4px;
    accent-color: var(--accent);
  }

  pre,
  code {
    font-family: var(--mono);
  }

  .scrolls {
    overflow: auto;
  }

  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }

  .stopped {
    display: flex;
    gap: 10px;
    align-items: center;
    margin-block: 0;
    color: var(--muted);
  }

  .failure {
    margin: 16px 0;
    padding: 12px 16px;
    border: 1px solid color-mix(in srgb, var(--danger) 35%, transparent);
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--danger) 6%, var(--background));
    font-size: 0.9em;
    overflow-wrap: anywhere;
  }

  .failure p {
    margin: 4px 0 8px;
  }

  /* Paper cannot scroll, whatever size the part has on screen. */
  @media print {
    .scrolls,
    pre {
      max-height: none !important;
      overflow: visible !important;
    }

    pre {
      white-space: pre-wrap !important;
      overflow-wrap: anywhere;
    }
  }
`;
