import { startBrowserKernel, type HostFiles, type KernelStatus } from "../../host/browser/index.ts";
import type { KernelState, StartKernel } from "../state/index.ts";
import { checkPagePolicy } from "./page-policy.ts";

/** Starts kernels in the browser's sandbox. */
export function kernelStarter(files: HostFiles): StartKernel {
  return async (onState) => {
    await checkPagePolicy();
    return startBrowserKernel({ files, onStatus: (status) => onState(stateOf(status)) });
  };
}

function stateOf(status: KernelStatus): KernelState {
  switch (status.state) {
    case "loading":
      return { phase: "loading", progress: status.total > 0 ? status.loaded / status.total : 0 };
    case "ready":
      return { phase: "ready" };
    case "failed":
      return { phase: "failed", message: status.cause };
  }
}
