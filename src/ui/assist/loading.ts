import type { Session } from "../state/index.ts";
import { languageService, problemMarks, shared, sqlFunctions } from "./services.ts";

const IDLE_MILLISECONDS = 1000;

export const editorFeatures = shared(() => import("./features.ts"));

/** Loads everything once the engine has arrived and no cell runs, so that it is there if the network goes. */
export function warmUpAssistance(session: Session): void {
  const end = session.subscribe(() => {
    if (session.kernel.state.phase !== "ready" || session.queue.busy) return;
    end();
    setTimeout(
      () => void Promise.all([editorFeatures(), sqlFunctions(), languageService(), problemMarks()]),
      IDLE_MILLISECONDS,
    );
  });
}
