import type { KernelClient } from "../../kernel/index.ts";
import {
  ENGINE_FILE,
  type HostFiles,
  type KernelStatus,
  type Platform,
  startKernel,
  withChartImages,
} from "../common/index.ts";
import { withTrials } from "../trial/index.ts";
import type { AssetSource } from "./assets.ts";
import { download } from "./download.ts";
import { openSandbox } from "./sandbox.ts";
import { siteAssets } from "./site-assets.ts";

export interface BrowserKernelOptions {
  readonly files: HostFiles;
  readonly onStatus?: (status: KernelStatus) => void;
  readonly executors?: number;
  readonly assets?: AssetSource;
}

/** A kernel in a sandbox of its own. It can be called at once: cells wait for whatever is still loading. */
export function startBrowserKernel(options: BrowserKernelOptions): KernelClient {
  const client = withTrials(options.files, (own) => startInSandbox({ ...options, ...own }));
  return withChartImages(client, () => Promise.resolve(document));
}

function startInSandbox(options: BrowserKernelOptions): KernelClient {
  const { files, onStatus, executors = navigator.hardwareConcurrency, assets = siteAssets } = options;
  const readScript = (name: string): Promise<string> => download(assets, name).text();
  const sandbox = openSandbox(readScript("frame.js"));
  const engine = download(assets, ENGINE_FILE);
  // Fetched now, so that a UDF still runs if the network has gone by then. A failure shows when one is needed.
  download(assets, "executor.js");

  const loading = new AbortController();
  function reportProgress(): void {
    if (!loading.signal.aborted) onStatus?.({ state: "loading", loaded: engine.loaded, total: engine.total });
  }
  engine.addEventListener("progress", reportProgress, { signal: loading.signal });
  queueMicrotask(reportProgress);

  const platform: Platform = {
    readScript,
    // A compiled module cannot be sent to another origin, so the engine compiles the bytes as they arrive.
    compiledEngine: () => Promise.resolve(undefined),
    readEngine: (piece) => engine.piece(piece),
    outputLimits: { lines: 10_000, characters: 500_000, outputs: 300, richCharacters: 20_000_000 },
    createStopFlag: () => sandbox.createStopFlag(),
    startWorker: (launch) => sandbox.startWorker(launch),
    dispose(): Promise<void> {
      loading.abort();
      return sandbox.dispose();
    },
  };
  return startKernel(platform, {
    files,
    executors,
    onStatus(status): void {
      loading.abort();
      onStatus?.(status);
    },
  });
}
