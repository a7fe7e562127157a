import { Executor } from "../src/cluster/index.ts";
import { serve, survive } from "../src/host/worker/index.ts";

serve(() => {
  const executor = new Executor();
  survive((error) => {
    console.error("Uncaught", error);
  });
  return executor;
});
