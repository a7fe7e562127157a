import { currentLocale } from "../locale/index.ts";

function withUnit(value: number, unit: string): string {
  return value.toLocaleString(currentLocale(), { style: "unit", unit, maximumFractionDigits: value < 10 ? 1 : 0 });
}

export function formatBytes(bytes: number): string {
  if (bytes < 1e3) return `${bytes} B`;
  return bytes < 1e6 ? withUnit(bytes / 1e3, "kilobyte") : withUnit(bytes / 1e6, "megabyte");
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 1e3
    ? withUnit(Math.round(milliseconds), "millisecond")
    : withUnit(milliseconds / 1e3, "second");
}
