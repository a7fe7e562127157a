import { css } from "lit";

const frameStyles = css`
  :host {
    padding: 0 !important;
    border: 0 !important;
    overflow: visible !important;
    background: none !important;
    box-shadow: none !important;
  }

  :host::before,
  :host::after,
  ::slotted(:not(.filename)) {
    display: none !important;
  }
`;

/** Shows `view` in the place of a code block. Returns the function that shows the block again. */
export function mount(view: HTMLElement, frame: HTMLElement): () => void {
  // A `pre` cannot have a shadow root.
  return frame.localName === "pre" ? mountBeside(view, frame) : mountInShadow(view, frame);
}

/** The page's own tree stays as it was, so a framework can hydrate it and update it at any time. */
function mountInShadow(view: HTMLElement, frame: HTMLElement): () => void {
  const root = frame.shadowRoot ?? frame.attachShadow({ mode: "open" });
  root.replaceChildren(document.createElement("slot"), view);
  root.adoptedStyleSheets = frameStyles.styleSheet ? [frameStyles.styleSheet] : [];
  return () => {
    view.remove();
    root.adoptedStyleSheets = [];
  };
}

function mountBeside(view: HTMLElement, frame: HTMLElement): () => void {
  const { display } = frame.style;
  frame.style.setProperty("display", "none", "important");
  view.style.marginBlock = "1em";
  frame.after(view);
  return () => {
    view.remove();
    frame.style.display = display;
  };
}
