import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import type { BroadcastInspection, Inspection, UdfInspection } from "../../kernel/index.ts";
import { translateMessages } from "../locale/index.ts";
import { formatBytes } from "./format.ts";

export function renderInspection(inspection: Inspection | undefined): TemplateResult {
  if (!inspection) return html`<p class="inspection">${msg("This cell did not compile, so it became no class.")}</p>`;
  const { udfs, broadcasts = [] } = inspection;
  return html`<div class="inspection">
    <p>
      <b>${msg("The class that this cell became")}</b>
      <span>${describeShipping(inspection)}</span>
    </p>
    <pre class="scrolls" tabindex="0">${translatedClass(inspection)}</pre>
    ${broadcasts.map(renderBroadcast)} ${udfs.map(renderUdf)}
  </div>`;
}

function describeShipping({ shipped, shipsAtEnd }: Inspection): string {
  if (!shipped) return msg("Not shipped to the executors");
  return shipsAtEnd ? msg("Shipped to the executors only when the cell ended") : msg("Shipped to the executors");
}

function translatedClass({ decompiled, comments = [] }: Inspection): string {
  const lines = decompiled.split("\n");
  for (const { index, messages } of comments) {
    const parts = messages.map((part) => translateMessages("", [part]));
    const line = lines[index];
    if (line && parts.every(Boolean)) lines[index] = line.replace(/\/\/ .*/, () => `// ${parts.join(", ")}`);
  }
  return lines.join("\n");
}

function renderBroadcast({ name, line, type, bytes }: BroadcastInspection): TemplateResult {
  return html`<section class="udf">
    <p><b>${msg(str`Broadcast ${name}`)}</b><span>${msg(str`Line ${line}`)}</span></p>
    <dl>
      <dt>${msg("Taken")}</dt>
      <dd><code>${type}</code></dd>
      ${renderSize(bytes)}
    </dl>
  </section>`;
}

function renderSize(bytes: number | undefined): TemplateResult {
  return html`<dt>${msg("Size")}</dt>
    <dd>${bytes === undefined ? html`<em>${msg("Refused")}</em>` : formatBytes(bytes)}</dd>`;
}

/** The kernel gives these words where there is no type to name. */
function renderTarget(target: string): TemplateResult | string {
  if (target === "nothing") return msg("Nothing");
  return target === "only what it names" ? msg("Only what it names") : html`<code>${target}</code>`;
}

function renderUdf({ name, line, target, taken, bytes }: UdfInspection): TemplateResult {
  const items = taken.map(
    (item) =>
      html`<li>
        <code>${item.name === "hidden link" ? msg("hidden link") : item.name}: ${item.type}</code
        >${item.used ? nothing : html` <em>${msg("never used")}</em>`}
      </li>`,
  );
  const list = html`<ul>
    ${items}
  </ul>`;
  return html`<section class="udf">
    <p><b>${msg(str`UDF ${name}`)}</b><span>${msg(str`Line ${line}`)}</span></p>
    <dl>
      <dt>${msg("Target")}</dt>
      <dd>${renderTarget(target)}</dd>
      <dt>${msg("Taken")}</dt>
      <dd>${items.length > 0 ? list : msg("Nothing")}</dd>
      ${renderSize(bytes)}
    </dl>
  </section>`;
}

export const inspectionStyles = css`
  .inspection {
    margin: 0;
    font-size: 0.84em;
    overflow-wrap: anywhere;
  }

  .inspection p {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    justify-content: space-between;
    margin: 0 0 6px;
  }

  .inspection :is(p span, dt) {
    color: var(--muted);
  }

  .inspection pre {
    max-height: 30em;
    margin: 0;
    padding: 10px 12px;
    border-radius: 6px;
    background: var(--surface);
    font-size: 0.94em;
    line-height: 1.5;
  }

  .inspection em {
    color: var(--caution);
  }

  .udf {
    margin-top: 14px;
  }

  .udf dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 2px 16px;
  }

  .udf :is(dl, dd, ul) {
    margin: 0;
    padding: 0;
    list-style: none;
  }
`;
