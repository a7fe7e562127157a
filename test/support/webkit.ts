import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { findProgram } from "./programs.ts";
import { listen } from "./server.ts";

const DRIVER = findProgram("WebKitWebDriver");
const DISPLAY_RUNNER = findProgram("xvfb-run");
const BROWSER = ["/usr/libexec", ...(DRIVER ? readdirSync("/usr/lib").map((name) => join("/usr/lib", name)) : [])]
  .flatMap((folder) => ["webkit2gtk-4.1", "webkitgtk-6.0"].map((name) => join(folder, name, "MiniBrowser")))
  .find((path) => existsSync(path));

/** Safari blocks pop-ups too. */
const ARGUMENTS = ["--automation", "--javascript-can-open-windows-automatically=false"];

export const hasWebKit = Boolean(DRIVER && DISPLAY_RUNNER && BROWSER);

/** WebKitGTK on a display of its own. `send` makes a W3C WebDriver request of its one session. */
export async function launchWebKit(timeout) {
  const [home, port] = await Promise.all([mkdtemp(join(tmpdir(), "kindling-webkit-")), freePort()]);
  const driver = spawn(DISPLAY_RUNNER, ["--auto-servernum", DRIVER, "--host=127.0.0.1", `--port=${port}`], {
    // A process group of its own, so that the display, the driver and the browser can be ended together.
    detached: true,
    stdio: "ignore",
    env: {
      PATH: process.env.PATH,
      HOME: home,
      TMPDIR: home,
      LANG: "C.UTF-8",
      LIBGL_ALWAYS_SOFTWARE: "1",
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    },
  });
  const exited = once(driver, "exit");
  async function close() {
    if (driver.exitCode === null) process.kill(-driver.pid);
    await exited;
    await rm(home, { recursive: true, force: true, maxRetries: 5 });
  }

  async function request(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  try {
    while (!(await request("GET", "status").catch(() => false))) {
      if (driver.exitCode !== null) throw new Error(`WebKitWebDriver ended with status ${driver.exitCode}.`);
      await setTimeout(50);
    }
    const alwaysMatch = {
      "webkitgtk:browserOptions": { binary: BROWSER, args: ARGUMENTS },
      timeouts: { script: timeout, pageLoad: timeout },
    };
    const { sessionId } = await request("POST", "session", { capabilities: { alwaysMatch } });
    return { send: (method, path, body) => request(method, `session/${sessionId}/${path}`, body), close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** The driver does not say which port it has, so it cannot be left to pick one. */
async function freePort() {
  const { origin, close } = await listen();
  await close();
  return new URL(origin).port;
}
