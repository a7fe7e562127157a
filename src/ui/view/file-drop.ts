import { droppedFiles, type Incoming } from "../files/index.ts";

/** Takes the files that are dropped anywhere on an element, which has the attribute `dropping` while they hover. */
export function acceptDrops(element: HTMLElement, onFiles: (incoming: Promise<Incoming>) => void): void {
  const listen = (type: "dragover" | "dragleave" | "drop", act: (transfer: DataTransfer) => void): void => {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      // An editor below would paste the file's text.
      event.stopPropagation();
      element.toggleAttribute("dropping", type === "dragover");
      act(event.dataTransfer);
    };
    element.addEventListener(type, listener, { capture: true });
  };
  listen("dragover", (transfer) => (transfer.dropEffect = "copy"));
  listen("dragleave", () => undefined);
  listen("drop", (transfer) => onFiles(droppedFiles(transfer)));
}
