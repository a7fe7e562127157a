export { openInApp } from "./address.ts";
export { LibraryView } from "./library-view.ts";
export { Library } from "./library.ts";
export { areNotebooks, downloadNotebook, fileStem } from "./transfer.ts";
export { contentsStyles, followPageLink, renderContents, renderNeighbours } from "./contents.ts";
export { languageStyles, renderLanguageNote, renderLanguageSwitch } from "./language-switch.ts";
