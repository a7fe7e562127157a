// What only some outputs need. `widgets.ts` downloads it.

import "./table-view.ts";

export { renderTerminalText } from "./terminal-text.ts";
