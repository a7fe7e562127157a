import { Executor } from "../src/cluster/index.ts";
import { serve, survive } from "../src/host/worker/index.ts";
import { adaptBuiltins, createConsole } from "../src/kernel/index.ts";

adaptBuiltins();
serve(() => {
  const executor = new Executor(createConsole);
  survive((error) => {
    executor.reportUncaught(error);
  });
  return executor;
});
