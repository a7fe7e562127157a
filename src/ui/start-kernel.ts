import type { KernelClient } from "../kernel/index.ts";
import type { StartKernel } from "./state/index.ts";

/** Starts kernels in the browser's sandbox. Their data paths resolve beside the notebook, and stay inside `root`. */
export function kernelStarter(notebook: URL, root: string = defaultRoot(notebook)): StartKernel {
  return async (onProgress) => {
    const { fetchFiles, startBrowserKernel } = await import("../host/browser/index.ts");
    return new Promise<KernelClient>((resolve, reject) => {
      const client = startBrowserKernel({
        files: fetchFiles(notebook, root),
        onStatus(status) {
          if (status.state === "loading") onProgress(status.total > 0 ? status.loaded / status.total : 0);
          else if (status.state === "ready") resolve(client);
          else reject(new Error(status.cause));
        },
      });
    });
  };
}

/** The notebooks below a page may share data. One from anywhere else gets only its own folder. */
function defaultRoot(notebook: URL): string {
  const pageFolder = new URL(".", document.baseURI).href;
  return notebook.href.startsWith(pageFolder) ? pageFolder : notebook.href;
}
