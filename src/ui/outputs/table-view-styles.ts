import { css } from "lit";

export const tableViewStyles = css`
  :host {
    display: block;
  }

  [role="tablist"] {
    display: flex;
    margin-inline: 4px;
    color: var(--muted);
    font-size: 0.78em;
  }

  [role="tab"][aria-selected="true"] {
    color: var(--text);
    text-decoration: underline 2px var(--accent);
    text-underline-offset: 6px;
  }

  th button {
    display: block;
    width: calc(100% + 12px);
    margin: -2px -6px;
    padding: 2px 6px;
    border: 0;
    text-align: inherit;
    white-space: inherit;
  }

  th[aria-sort] span::after {
    content: " ↑" / "";
    color: var(--accent);
  }

  th[aria-sort="descending"] span::after {
    content: " ↓" / "";
  }

  .group {
    display: flex;
    flex-wrap: wrap;
    gap: 0 4px;
    align-items: center;
  }

  .turn {
    font-size: 1.4em;
    line-height: 1;
  }

  .turn:first-of-type {
    margin-inline-start: -10px;
  }

  .turn[aria-disabled="true"] {
    opacity: 0.35;
    cursor: default;
  }

  [role="alert"] {
    flex-basis: 100%;
    color: var(--danger);
    overflow-wrap: anywhere;
  }

  @media print {
    [role="tablist"],
    .foot :is(button, select, .saved) {
      display: none;
    }

    .table .scrolls {
      max-height: none;
    }
  }
`;
