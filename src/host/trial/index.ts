export { judge, type LendKernel } from "./judge.ts";
export { scratchFiles } from "./scratch-files.ts";
export { withTrials } from "./with-trials.ts";
