export { serveRelease, type ServiceScope } from "./serve.ts";
