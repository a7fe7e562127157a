/** Reads, through the DevTools protocol, the megabytes that a page and its workers hold after collecting garbage. */
export async function watchMemory(site, page) {
  const browser = await site.browser.newBrowserCDPSession();
  const { targetInfos } = await browser.send("Target.getTargets");
  const workers = await Promise.all(
    targetInfos.filter(({ type }) => type === "worker").map(({ targetId }) => attach(browser, targetId)),
  );
  const names = await Promise.all(workers.map(async (worker) => (await evaluate(worker, "name")).value));
  const named = (role) => {
    const found = workers.filter((_, index) => names[index].startsWith(role));
    if (found.length === 0) throw new Error(`No ${role} is among the workers: ${names.join(", ")}.`);
    return found;
  };
  const threads = [await page.context().newCDPSession(page), ...workers];
  return {
    executors: () => heapsOf(named("executor")),
    everything: async () => (await heapsOf(threads)) + (await wasmOf(named("engine")[0])),
  };
}

async function heapsOf(threads) {
  let bytes = 0;
  for (const thread of threads) {
    await thread.send("HeapProfiler.collectGarbage");
    const { usedSize, embedderHeapUsedSize, backingStorageSize } = await thread.send("Runtime.getHeapUsage");
    bytes += usedSize + embedderHeapUsedSize + backingStorageSize;
  }
  return bytes / 1e6;
}

/** DuckDB's bindings leave themselves in a global. */
const wasmOf = async (engine) => (await evaluate(engine, "DUCKDB_BINDINGS.mod.HEAPU8.length")).value / 1e6;

const evaluate = async (thread, expression) => (await thread.send("Runtime.evaluate", { expression })).result;

/** Playwright has no session for a worker, so messages go by way of the browser's. */
async function attach(browser, targetId) {
  const { sessionId } = await browser.send("Target.attachToTarget", { targetId });
  const waiting = [];
  browser.on("Target.receivedMessageFromTarget", (event) => {
    const reply = JSON.parse(event.message);
    if (event.sessionId === sessionId) waiting[reply.id]?.(reply);
  });
  return {
    async send(method, params) {
      const id = waiting.length;
      const replied = new Promise((resolve) => waiting.push(resolve));
      await browser.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id, method, params }) });
      const { result, error } = await replied;
      if (error) throw new Error(`${method}: ${error.message}`);
      return result;
    },
  };
}
