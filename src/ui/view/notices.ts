import { msg, str } from "@lit/localize";
import { css, html, nothing, type TemplateResult } from "lit";
import type { Navigation } from "../commands/index.ts";
import { fixLabel, translateFailure } from "../locale/index.ts";
import { offersUndo, type Notice, type Session } from "../state/index.ts";
import { iconButton } from "../styles/index.ts";

export function renderKernelFailure(session: Session): TemplateResult | typeof nothing {
  const { state } = session.kernel;
  if (state.phase !== "failed") return nothing;
  return html`<div class="failure" role="alert">
    <strong>${msg("Cells cannot run, because the kernel failed.")}</strong>
    <p>${translateFailure(state.message)}</p>
    <button class="outlined" @click=${() => session.warmUp()}>${msg("Try again")}</button>
  </div>`;
}

export function renderNotice(session: Session, navigation: Pick<Navigation, "step">, undo: () => void): TemplateResult {
  const { notice } = session;
  // The live region is always there, because screen readers miss one that arrives with its text.
  return html`<div class="notices" aria-live="polite">
    ${
      notice
        ? html`<div class="notice">
            <span>${describe(notice)}</span>
            ${renderAction(notice, session, navigation)}
            ${offersUndo(notice) ? html`<button class="outlined" @click=${undo}>${msg("Undo")}</button>` : nothing}
            ${iconButton("close", msg("Dismiss"), () => session.dismissNotice())}
          </div>`
        : nothing
    }
  </div>`;
}

function renderAction(
  notice: Notice,
  session: Session,
  navigation: Pick<Navigation, "step">,
): TemplateResult | typeof nothing {
  if (notice.kind === "fixOrphaned") {
    const restart = (): void => void session.restartAndRunThrough(notice.cellId);
    return html`<button class="outlined" @click=${restart}>${msg("Restart and run to this cell")}</button>`;
  }
  if (notice.kind === "stuck") {
    const restart = (): void => void session.restartAndRunAbove(notice.cellId);
    return html`<button class="outlined" @click=${restart}>${msg("Restart and run the cells above")}</button>`;
  }
  if (notice.kind !== "halted") return nothing;
  const show = (): void => {
    navigation.step(notice.cellId, 0);
    session.dismissNotice();
  };
  return html`<button class="outlined" @click=${show}>${msg("Show")}</button>`;
}

function describe(notice: Notice): string {
  switch (notice.kind) {
    case "deleted":
      return notice.count === 1 ? msg("Cell deleted.") : msg(str`${notice.count} cells deleted.`);
    case "cut":
      return notice.count === 1 ? msg("Cell cut.") : msg(str`${notice.count} cells cut.`);
    case "saved":
      return msg("Saved in this browser, as every change is.");
    case "missingPanel":
      return msg("The side panel could not be loaded. Check the connection, and reload the page.");
    case "reset":
      return msg("Back to the published notebook.");
    case "loaded":
      return msg("Loaded the other tab's version.");
    case "restored":
      return msg("The earlier version is back.");
    case "startedOver":
      return msg("The exercise is back at its start.");
    case "usedSolution":
      return msg("The solution has replaced your code.");
    case "halted":
      return notice.fix
        ? msg("The fix was applied, but the run stopped at an error.")
        : msg("The run stopped at an error.");
    case "fixed":
      return msg(str`Fix applied: ${fixLabel(notice.fix)}`);
    case "fixOutdated":
      return msg("The code has changed since this error. Run it again to get a fix that fits.");
    case "fixRenewed":
      return msg("Another cell had changed since this error, so both run again. Choose a fix if the error remains.");
    case "fixOrphaned":
      return msg("This fix is for a cell that is gone, but whose variables remain until a restart.");
    case "restarted":
      return msg("Restarted. Variables are gone until their cells run again.");
    case "stuck":
      return msg("The cell is busy where Stop cannot reach it. A restart ends it, and clears variables and tables.");
  }
}

export const noticeStyles = css`
  .notices {
    position: sticky;
    z-index: 3;
    bottom: 16px;
    display: flex;
    align-items: end;
    justify-content: center;
    height: 0;
    padding: 0 12px;
  }

  .notice {
    display: flex;
    flex-wrap: wrap;
    gap: 10px;
    align-items: center;
    padding: 8px 8px 8px 16px;
    border: 1px solid var(--border);
    border-radius: 10px;
    background: var(--surface);
    box-shadow: 0 6px 24px rgb(0 0 0 / 0.16);
    font-size: 0.875em;
  }

  .notice span {
    flex: 1 1 auto;
  }

  .notice button {
    flex: none;
  }
`;
