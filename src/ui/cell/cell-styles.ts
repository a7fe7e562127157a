import { css } from "lit";

export const cellStyles = css`
  :host {
    display: block;
  }

  .cell {
    position: relative;
    display: grid;
    grid-template-columns: var(--gutter) minmax(0, 1fr);
    padding: 8px 0;
    border-radius: var(--radius);
    outline: none;
    scroll-margin: 24px 0;
  }

  .prose > * {
    scroll-margin: 24px;
  }

  .asleep {
    margin: 0;
    padding: 19px 12px 19px calc(var(--gutter) + 39px);
    font: var(--code-size) / 1.6 var(--mono);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  .cell:is(.among, :focus-within)::before {
    content: "";
    position: absolute;
    inset-block: 8px;
    inset-inline-start: -2px;
    border-inline-start: 3px solid var(--accent);
    border-radius: 2px;
  }

  .among {
    border-radius: 0;
    background: color-mix(in srgb, var(--accent) 6%, transparent);
  }

  .stale .submission {
    color: var(--caution);
  }

  .stale .submission::after {
    content: "*";
  }

  .stale kindling-editor {
    border-inline-start-color: var(--caution);
  }

  .cell:focus-visible .body {
    border-radius: 4px;
    outline: 2px solid var(--accent);
    outline-offset: 4px;
  }

  .gutter {
    display: flex;
    flex-direction: column;
    align-items: center;
    padding: 7px 6px 0 0;
    color: var(--muted);
  }

  .gutter button:hover:enabled,
  .running .gutter {
    color: var(--accent);
  }

  .submission {
    font: 0.7em/1.4 var(--mono);
  }

  .submission.past {
    text-decoration: line-through;
  }

  .spinner {
    width: 14px;
    height: 14px;
    border: 2px dotted var(--muted);
    border-radius: 50%;
  }

  .running .spinner {
    border: 2px solid var(--border);
    border-top-color: var(--accent);
  }

  @media (prefers-reduced-motion: no-preference) {
    .running .spinner {
      /* Steps leave most frames undrawn, which a machine with no graphics card needs for the cell. */
      animation: spin 1s steps(10) infinite;
    }
  }

  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }

  kindling-editor {
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
  }

  kindling-editor:focus-within {
    border-color: var(--accent);
  }

  .note {
    margin: 4px 12px 0;
    color: var(--muted);
    font-size: 0.78em;
  }

  .tools {
    position: absolute;
    z-index: 1;
    inset-block-start: -11px;
    inset-inline-end: 8px;
    display: flex;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    color: var(--muted);
    background: var(--background);
    font-size: 0.78em;
  }

  .tools,
  .markdown .gutter {
    opacity: 0;
  }

  .tools:has([aria-expanded="true"]),
  .cell:focus-within :is(.tools, .gutter) {
    opacity: 1;
  }

  @media (hover: hover) {
    .cell:hover :is(.tools, .gutter) {
      opacity: 1;
    }
  }

  @media (hover: none) {
    .cell:not(:focus-within) .tools {
      pointer-events: none;
    }

    .tools {
      inset-block-start: -20px;
    }

    .tools :is(button, select) {
      min-width: 36px;
      min-height: 32px;
    }
  }

  @media print {
    .tools,
    .gutter button,
    .error button,
    .cell:is(.among, :focus-within)::before,
    kindling-run-details {
      display: none;
    }

    .among,
    .cell:focus-visible .body {
      outline: none;
      background: none;
    }

    kindling-editor,
    kindling-editor:focus-within {
      border-color: var(--border);
      break-inside: avoid;
    }
  }
`;
