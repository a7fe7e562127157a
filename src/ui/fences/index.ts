export { fenceShower } from "./show-fences.ts";
