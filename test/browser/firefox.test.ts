import { launch } from "puppeteer-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe } from "vitest";
import { PATIENCE_MS } from "../support/browser.ts";
import { findProgram } from "../support/programs.ts";
import { testMainPaths } from "./scenarios.ts";

const executablePath = process.env.FIREFOX_PATH ?? findProgram("firefox-esr", "firefox");
if (!executablePath) console.warn("The Firefox tests are skipped. Install firefox-esr, or set FIREFOX_PATH.");

describe.skipIf(!executablePath)("in Firefox", () => {
  let browser, page;
  beforeAll(async () => {
    browser = await launch({
      browser: "firefox",
      executablePath,
      timeout: PATIENCE_MS * 2,
      extraPrefsFirefox: { "intl.accept_languages": "en-US", "dom.disable_open_during_load": true },
    });
  });
  beforeEach(async () => {
    page = await (await browser.createBrowserContext()).newPage();
    page.setDefaultTimeout(PATIENCE_MS);
  });
  afterEach(() => page?.browserContext().close());
  afterAll(() => browser?.close());

  testMainPaths({
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (expression) => page.evaluate(expression),
    type: (text) => page.keyboard.type(text),
    press: (key) => page.keyboard.press(key),
    async followNewTab() {
      const opened = (await page.browserContext().pages()).find((each) => each !== page);
      page = opened ?? page;
      return opened !== undefined;
    },
    clickAt: (x, y) => page.mouse.click(x, y),
  });
});
