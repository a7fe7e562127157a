import { loadDrawing } from "../../chart/index.ts";
import type { CellEvent, KernelClient } from "../../kernel/index.ts";
import { CHART_MIME, isChartData } from "../../notebook/index.ts";

/** Adds a picture to each chart as it arrives, for viewers such as Jupyter. Events keep their order. */
export function withChartImages(client: KernelClient, loadDocument: () => Promise<Document>): KernelClient {
  function illustrate(event: CellEvent): CellEvent | Promise<CellEvent> {
    if (event.type !== "output" || !("data" in event.output)) return event;
    const { output } = event;
    const chart = output.data[CHART_MIME];
    if (!isChartData(chart)) return event;
    return (
      Promise.all([loadDrawing(), loadDocument()])
        .then(([{ chartSvg }, document]) => ({ ...output.data, "image/svg+xml": chartSvg(chart, document) }))
        .then((data) => ({ ...event, output: { ...output, data } }))
        // The data is what matters, and the page says so when it cannot draw.
        .catch(() => event)
    );
  }

  const run: KernelClient["run"] = async (request, onEvent) => {
    let delivered: Promise<void> | undefined;
    try {
      return await client.run(request, (event) => {
        const ready = illustrate(event);
        if (!delivered && !(ready instanceof Promise)) onEvent(ready);
        else delivered = Promise.all([ready, delivered]).then(([next]) => onEvent(next));
      });
    } finally {
      await delivered;
    }
  };
  return { ...client, run };
}
