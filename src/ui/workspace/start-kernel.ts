import { startBrowserKernel, type HostFiles } from "../../host/browser/index.ts";
import type { KernelClient } from "../../kernel/index.ts";
import type { StartKernel } from "../state/index.ts";

/** Starts kernels in the browser's sandbox. */
export function kernelStarter(files: HostFiles): StartKernel {
  return (onProgress) =>
    new Promise<KernelClient>((resolve, reject) => {
      const client = startBrowserKernel({
        files,
        onStatus(status) {
          if (status.state === "loading") onProgress(status.total > 0 ? status.loaded / status.total : 0);
          else if (status.state === "ready") resolve(client);
          else reject(new Error(status.cause));
        },
      });
    });
}
