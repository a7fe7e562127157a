export { datetimeFormatter, datetimeParser } from "./pattern/index.ts";
export { findZone, fromWallClock } from "./time-zone.ts";
