import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { isMet, ratioOf, rounded } from "./table.js";

/** Each ratio that has a target, as a bar from 1, with a tick at the target. */
export function drawChart(allRows) {
  const rows = allRows.filter(({ peer, limit }) => peer && limit !== undefined);
  const y = ({ work, peer }) => `${work} ÷ ${peer}`.replaceAll("`", "");
  const result = (row) => `${rounded(ratioOf(row))} ×, ${isMet(row) ? "met" : "missed"}`;
  const chart = Plot.plot({
    document: parseHTML("<html></html>").document,
    ariaLabel: "Kindling's figures as ratios to those of its peers",
    width: 960,
    marginLeft: 480,
    marginRight: 110,
    marginBottom: 44,
    x: {
      type: "log",
      grid: true,
      nice: true,
      ticks: 4,
      tickFormat: "~g",
      label: "Ratio: less is better. A tick marks the target.",
    },
    y: { domain: rows.map(y), label: null, tickSize: 0, padding: 0.3 },
    marks: [
      Plot.barX(rows, { y, x1: 1, x2: ratioOf, fill: (row) => (isMet(row) ? "#4c8fd6" : "#e8833a") }),
      Plot.ruleX([1], { strokeOpacity: 0.4 }),
      Plot.tickX(rows, { y, x: "limit", strokeWidth: 2 }),
      Plot.text(rows, { y, text: result, frameAnchor: "right", textAnchor: "start", dx: 10 }),
    ],
  });
  chart.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  chart.setAttribute("style", "background: white; color: #1f2328; font-size: 12px");
  return `${chart.outerHTML}\n`;
}
