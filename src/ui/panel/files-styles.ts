import { css } from "lit";

export const filesStyles = css`
  .pickers {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
    margin-bottom: 10px;
  }

  .empty {
    margin: 0;
    padding: 20px 16px;
    border: 1px dashed var(--muted);
    border-radius: var(--radius);
    color: var(--muted);
    text-align: center;
  }

  .status {
    display: flex;
    gap: 8px;
    align-items: center;
    justify-content: space-between;
    margin: 0 0 10px;
    color: var(--muted);
  }

  .status span {
    overflow-wrap: anywhere;
  }

  .status button {
    flex: none;
    color: var(--text);
  }

  .failure {
    margin: 0 0 10px;
  }

  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  ul ul {
    margin-inline-start: 12px;
    border-inline-start: 1px solid var(--border);
    padding-inline-start: 4px;
  }

  .row {
    display: flex;
    align-items: center;
    min-height: 32px;
  }

  .row .square {
    color: var(--muted);
  }

  .name {
    flex: 1;
    justify-content: start;
    padding-inline: 4px;
    white-space: nowrap;
  }

  .name[aria-expanded="true"] bdi {
    font-weight: 600;
  }

  bdi {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  small {
    margin-inline-start: auto;
    color: var(--muted);
  }

  small.unsaved {
    color: var(--caution);
  }

  form.row {
    gap: 4px;
  }

  form input {
    flex: 1;
    min-width: 0;
    padding: 3px 6px;
    border: 1px solid var(--muted);
    border-radius: 6px;
    color: inherit;
    background: var(--background);
    font: inherit;
  }
`;
