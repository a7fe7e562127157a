import { availableParallelism, cpus, loadavg, totalmem, type } from "node:os";

const HEADER = ["Work", "Kindling", "Beside", "Its figure", "Ratio", "Target", "Result"];

export const rounded = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });
export const ratioOf = ({ ours, theirs }) => ours / theirs;

/** A row with no peer holds its own figure to the limit. */
export const isMet = (row) => (row.peer ? ratioOf(row) : row.ours) <= row.limit;

function cellsOf(row, above) {
  const { work, ours, peer, theirs, unit, limit } = row;
  const figure = (value) => `${rounded(value)} ${unit}`.trim();
  const own = above?.work === work && above.ours === ours ? ["", ""] : [work, figure(ours)];
  const beside = peer ? [peer, figure(theirs), `${rounded(ratioOf(row))} ×`] : ["", "", ""];
  const target = () => [`≤ ${peer ? `${rounded(limit)} ×` : figure(limit)}`, isMet(row) ? "met" : "missed"];
  return [...own, ...beside, ...(limit === undefined ? ["", ""] : target())];
}

/** Markdown, aligned for a terminal too. */
export function textTable(rows) {
  const lines = [HEADER, ...rows.map((row, index) => cellsOf(row, rows[index - 1]))];
  const widths = HEADER.map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  return lines
    .toSpliced(
      1,
      0,
      widths.map((width) => "-".repeat(width)),
    )
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`)
    .join("\n");
}

export function describeMachine({ scale, rounds }) {
  const hardware = `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const system = `${type()}, load average ${loadavg()[1].toFixed(1)}, Node ${process.versions.node}`;
  const method = `Medians of up to ${rounds} rounds${scale === 1 ? "" : `, at ${scale} of the full size`}`;
  return `${method}, on ${new Date().toISOString().slice(0, 10)}: ${hardware}, ${system}.`;
}
