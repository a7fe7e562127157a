import { html, type TemplateResult } from "lit";

const PATHS = {
  run: "M4.5 2.8v10.4L13 8z",
  runAll: "M2.5 3v10L9 8zM8.5 3 15 8l-6.5 5",
  stop: "M4 4h8v8H4z",
  restart: "M13.5 8a5.5 5.5 0 1 1-1.8-4.1M12.2 1.2v3h-3",
  undo: "M5.5 3 2.5 6l3 3M2.5 6h7.3a3.5 3.5 0 0 1 0 7H7",
  redo: "m10.5 3 3 3-3 3M13.5 6H6.2a3.5 3.5 0 0 0 0 7H9",
  add: "M8 3.5v9M3.5 8h9",
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  delete: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9",
  edit: "m2.5 13.5.7-3.2 7.6-7.6 2.5 2.5-7.6 7.6z",
  done: "m3 8.5 3.5 3.5L13 4.5",
  globe: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M2 8h12M8 2C4.7 5 4.7 11 8 14c3.3-3 3.3-9 0-12",
  close: "m4 4 8 8M12 4l-8 8",
  reset: "M2.5 8a5.5 5.5 0 1 0 1.8-4.1M3.8 1.2v3h3M8 5.5V8l1.8 1.3",
  leave: "M9.5 2.5h4v4M13.5 2.5 8 8M11.5 9.5v4h-9v-9h4",
  open: "m6 4 4 4-4 4",
  file: "M3.5 1.8h5.7l3.3 3.3v9.1h-9zM9 2v3.3h3.3",
  folder: "M1.8 3h4.4l1.5 1.8h6.5V13H1.8z",
  download: "M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
  more: "M2.6 8a.6.6 0 1 0 1.2 0 .6.6 0 1 0-1.2 0M7.4 8a.6.6 0 1 0 1.2 0 .6.6 0 1 0-1.2 0M12.2 8a.6.6 0 1 0 1.2 0 .6.6 0 1 0-1.2 0",
  flame: "M8.5 1.5c.3 3 4.5 4.5 4.5 8.3a5 4.7 0 0 1-10 0c0-1.6.8-2.8 1.7-3.6.2 1 .7 1.6 1.3 1.8 0-2.5.6-5 2.5-6.5z",
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}

export function iconButton(name: IconName, label: string, onClick: () => void, enabled = true): TemplateResult {
  return html`<button class="square" title=${label} aria-label=${label} ?disabled=${!enabled} @click=${onClick}>
    ${icon(name)}
  </button>`;
}

export function menuButton(label: string, open: (button: HTMLElement) => void): TemplateResult {
  const onClick = ({ currentTarget }: { currentTarget: HTMLElement }): void => open(currentTarget);
  return html`<button
    class="square"
    title=${label}
    aria-label=${label}
    aria-haspopup="menu"
    aria-expanded="false"
    @click=${onClick}
  >
    ${icon("more")}
  </button>`;
}
