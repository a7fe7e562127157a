import { cpus } from "node:os";
import { setTimeout } from "node:timers/promises";
import { expect, inject, onTestFinished, test } from "vitest";
import { openSite } from "../../support/browser.ts";

export const settings = inject("settings");

/** A side that has used this much time sits out the remaining rounds. */
const BUDGET_MILLISECONDS = 6000;
/** In milliseconds: the machine is idle when its cores together work no more than `busy` in a `window`. */
const IDLE = { window: 100, busy: 20, patience: 2000 };
/** Sums of doubles depend on the order of adding. */
const TOLERANCE = 1e-9;

export const scaled = (size) => Math.ceil(size * settings.scale);
export const compact = (size) => size.toLocaleString("en", { notation: "compact" });
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A new window keeps the browser itself busy for a moment. */
export const settle = () => setTimeout(700);

/** A side's compilers and garbage collectors work on after its answer, and would take a core from the next side. */
async function untilIdle() {
  const busy = () => cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys, 0);
  for (let waited = 0; waited < IDLE.patience; waited += IDLE.window) {
    const before = busy();
    await setTimeout(IDLE.window);
    if (busy() - before <= IDLE.busy) return;
  }
}

/** A part of the benchmark. What it reports reaches `run.js` with the test's result. */
export function benchmark(name, measure) {
  test(name, { timeout: 900_000 }, async ({ task: { meta } }) => {
    Object.assign(meta, { rows: [], notes: [] });
    const note = (text) => void meta.notes.push(text);
    await measure({
      note,
      /** A row for each peer, given as `[name, figure, limit on the ratio]`. One with no figure was skipped. */
      report(work, ours, peers, unit = "ms") {
        for (const [peer, theirs, limit] of peers) {
          if (theirs !== undefined) meta.rows.push({ work, ours, peer, theirs, limit, unit });
        }
      },
      reportAlone: (work, ours, unit, limit) => void meta.rows.push({ work, ours, unit, limit }),
      async openSite(files) {
        const site = await openSite({ files });
        onTestFinished(site.close);
        note(`Chromium ${site.browser.version()}.`);
        return site;
      },
    });
  });
}

/** Has the sides take turns, each giving `{ ms, answer }`, and checks that all agree. Gives each side's runs. */
export async function takeTurns(sides, { rounds = settings.rounds, warmUp = true, budget = BUDGET_MILLISECONDS } = {}) {
  const entries = Object.entries(sides).filter(([, side]) => side);
  const runs = Object.fromEntries(entries.map(([name]) => [name, []]));
  let expected;
  await settle();
  for (let round = warmUp ? -1 : 0; round < rounds; round++) {
    // Every other round goes backwards, so that no side always follows the same one.
    for (const [name, side] of round % 2 ? entries.toReversed() : entries) {
      if (runs[name].reduce((total, { ms }) => total + ms, 0) > budget) continue;
      await untilIdle();
      const run = await side();
      expected ??= run.answer;
      const complaint = `${name} answered ${run.answer}, and the first side ${expected}`;
      expect(Math.abs(run.answer - expected), complaint).toBeLessThanOrEqual(Math.abs(expected) * TOLERANCE);
      if (round >= 0) runs[name].push(run);
    }
  }
  return runs;
}

export function medians(runs, key = "ms") {
  return Object.fromEntries(Object.entries(runs).map(([name, own]) => [name, median(own.map((run) => run[key]))]));
}

/** Each side's median time. */
export const race = async (sides, options) => medians(await takeTurns(sides, options));
