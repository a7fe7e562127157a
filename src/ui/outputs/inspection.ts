import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import type { Inspection, UdfInspection } from "../../kernel/index.ts";
import { formatBytes } from "./format.ts";

export function renderInspection(inspection: Inspection | undefined): TemplateResult {
  if (!inspection) return html`<p class="inspection">${msg("This cell did not compile, so it became no class.")}</p>`;
  const { decompiled, shipped, udfs } = inspection;
  return html`<div class="inspection">
    <p>
      <b>${msg("The class that this cell became")}</b>
      <span>${shipped ? msg("Shipped to the executors") : msg("Not shipped to the executors")}</span>
    </p>
    <pre class="scrolls" tabindex="0">${decompiled}</pre>
    ${udfs.map(renderUdf)}
  </div>`;
}

function renderUdf({ name, line, target, taken, bytes }: UdfInspection): TemplateResult {
  const items = taken.map(
    (item) =>
      html`<li>
        <code>${item.name}: ${item.type}</code>${item.used ? nothing : html` <em>${msg("never used")}</em>`}
      </li>`,
  );
  const list = html`<ul>
    ${items}
  </ul>`;
  return html`<section class="udf">
    <p><b>${msg(str`UDF ${name}`)}</b><span>${msg(str`Line ${line}`)}</span></p>
    <dl>
      <dt>${msg("Target")}</dt>
      <dd><code>${target}</code></dd>
      <dt>${msg("Taken")}</dt>
      <dd>${items.length > 0 ? list : msg("Nothing")}</dd>
      <dt>${msg("Size")}</dt>
      <dd>${bytes === undefined ? html`<em>${msg("Refused")}</em>` : formatBytes(bytes)}</dd>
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
