import { wrap } from "comlink";
import type { LanguageService, SqlFunction } from "../../language/index.ts";
import { LANGUAGE_FILE, SQL_FUNCTIONS_FILE } from "../common/index.ts";
import type { AssetSource } from "./assets.ts";
import { download } from "./download.ts";
import { siteAssets } from "./site-assets.ts";

export type LanguageClient = {
  readonly [Name in keyof LanguageService]: (
    ...args: Parameters<LanguageService[Name]>
  ) => Promise<ReturnType<LanguageService[Name]>>;
};

/** The service reads code and never runs it, so it needs no sandbox. It lasts until `end`, and rejects if it cannot start. */
export async function startLanguageService(
  end: AbortSignal,
  assets: AssetSource = siteAssets,
): Promise<LanguageClient> {
  const script = await new Response((await assets.open(LANGUAGE_FILE)).body).blob();
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  try {
    end.throwIfAborted();
    const worker = new Worker(url, { name: "language" });
    end.addEventListener("abort", () => worker.terminate());
    const client = wrap<LanguageService>(worker);
    await new Promise((resolve, reject) => {
      const fail = (cause: unknown): void => {
        worker.terminate();
        reject(new Error("The language service could not start.", { cause }));
      };
      worker.onerror = fail;
      // The first answer is the slow one, since it reads the typings.
      client.problems({ source: "spark", earlier: [], live: [] }).then(resolve, fail);
    });
    worker.onerror = null;
    return client;
  } finally {
    URL.revokeObjectURL(url);
  }
}

export async function loadSqlFunctions(assets: AssetSource = siteAssets): Promise<SqlFunction[]> {
  return JSON.parse(await download(assets, SQL_FUNCTIONS_FILE).text()) as SqlFunction[];
}
