/** A plain loop on a page's own thread. `input` is built first; what is timed is the sum of `term` over each `x` of it. */
export async function openLoop(site, { setup = "", input, term }) {
  const page = await site.newPage();
  await page.evaluate(`${setup};
    const input = ${input};
    function loop(input) {
      let answer = 0;
      for (let i = 0; i < input.length; i++) {
        const x = input[i];
        answer += ${term};
      }
      return answer;
    }
    globalThis.run = () => {
      const start = performance.now();
      const answer = loop(input);
      return { ms: performance.now() - start, answer };
    };
    undefined`);
  return { run: () => page.evaluate("run()"), close: () => page.context().close() };
}

export const numbersUpTo = (rows) => `Float64Array.from({ length: ${rows} }, (_, i) => i)`;

/** Parsed, so that they are flat as loaded data is, and not ropes that the loop would have to join. */
export const stringsUpTo = (rows, prefix) =>
  `JSON.parse(JSON.stringify(Array.from({ length: ${rows} }, (_, i) => "${prefix}" + i)))`;
