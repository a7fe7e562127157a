import { afterEach, beforeEach, describe } from "vitest";
import { PATIENCE_MS } from "../support/browser.ts";
import { hasWebKit, launchWebKit } from "../support/webkit.ts";
import { testMainPaths } from "./scenarios.ts";

if (!hasWebKit) console.warn("The WebKit tests are skipped. Install webkit2gtk-driver, xvfb and xauth.");

/** WebDriver's codes for keys that type nothing. */
const KEYS = { End: "\uE010" };

describe.skipIf(!hasWebKit)("in WebKit", () => {
  let webKit;
  beforeEach(async () => {
    webKit = await launchWebKit(PATIENCE_MS * 2);
  });
  afterEach(() => webKit?.close());

  const perform = (type, actions) => webKit.send("POST", "actions", { actions: [{ type, id: type, actions }] });
  const type = (text) =>
    perform(
      "key",
      [...text].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value }))),
    );

  testMainPaths({
    goto: (url) => webKit.send("POST", "url", { url }),
    reload: () => webKit.send("POST", "refresh", {}),
    evaluate: (expression) => webKit.send("POST", "execute/sync", { script: `return (${expression});`, args: [] }),
    type,
    press: (key) => type(KEYS[key]),
    async followNewTab() {
      const current = await webKit.send("GET", "window");
      const handle = (await webKit.send("GET", "window/handles")).find((each) => each !== current);
      if (handle) await webKit.send("POST", "window", { handle });
      return handle !== undefined;
    },
    clickAt: (x, y) =>
      perform("pointer", [
        { type: "pointerMove", x, y },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ]),
  });
});
