import type { DriverHost } from "../src/host/common/index.ts";
import { createDriver, serve } from "../src/host/worker/index.ts";
import { adaptBuiltins, createKernel } from "../src/kernel/index.ts";

adaptBuiltins();
serve<DriverHost>((host) => createDriver(host, createKernel));
