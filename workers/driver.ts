import type { DriverHost } from "../src/host/common/index.ts";
import { createDriver, serve } from "../src/host/worker/index.ts";
import { createKernel } from "../src/kernel/index.ts";

serve<DriverHost>((host) => createDriver(host, createKernel));
