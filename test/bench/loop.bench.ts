import { benchmark, scaled, settings, takeTurns } from "./harness/measure.ts";
import { NOTEBOOK_FILES, openNotebook, timed } from "./harness/notebook.ts";

/** Each is a whole cell, with its variables at the top level, and leaves its result in `total`. */
const CELLS = {
  "one tight loop": `let total = 0;
    for (let i = 0; i < ${scaled(100_000_000)}; i++) total = (total + (i ^ (i >> 3))) | 0;`,
  "nested loops and calls": `function isPrime(n) {
      for (let d = 2; d * d <= n; d++) if (n % d === 0) return false;
      return true;
    }
    const primes = [];
    for (let n = 2; n < ${scaled(2_000_000)}; n++) if (isPrime(n)) primes.push(n);
    let total = 0;
    for (const prime of primes) total += prime;`,
};

benchmark("loop-heavy cells, beside the same code uncompiled", async ({ openSite, report }) => {
  const site = await openSite(NOTEBOOK_FILES);
  for (const [name, code] of Object.entries(CELLS)) {
    const notebook = await openNotebook(site, {
      compiled: `const start = performance.now();
        ${code}
        console.log(JSON.stringify({ ms: performance.now() - start, answer: total }));`,
      // Every run of a cell is new code to the browser, so this must not come from its cache of compiled source.
      plain: timed(`new Function(${JSON.stringify(`${code} return total; //`)} + Math.random())()`),
    });
    const sides = { compiled: () => notebook.run("compiled"), plain: () => notebook.run("plain") };
    const runs = await takeTurns(sides, { rounds: 3 * settings.rounds });
    // By chance V8 runs the same loop at one of two speeds, seven times apart, so a median would be the toss of a coin.
    const [compiled, plain] = [runs.compiled, runs.plain].map((own) => Math.min(...own.map(({ ms }) => ms)));
    report(`Cell on the driver, ${name}`, compiled, [["the same code uncompiled", plain, 1.2]]);
    await notebook.close();
  }
});
