/** A page of notebooks, each given as its cells' sources, as an author would embed them. */
export function embedPage(notebooks, script = "./kindling.js") {
  const markdown = (cells) => cells.map((source) => `\`\`\`ts\n${source}\n\`\`\``).join("\n\n");
  const elements = notebooks.map(
    (cells) => `<kindling-notebook><script type="text/markdown">\n${markdown(cells)}\n</script></kindling-notebook>`,
  );
  return `<!doctype html><meta charset="utf-8"><script type="module" src="${script}"></script>${elements.join("")}`;
}

/** Runs every notebook on the page, and gives what each printed, errors included. */
export function runEmbeds(page) {
  return page.evaluate(async () => {
    await customElements.whenDefined("kindling-notebook");
    const textOf = ({ text, ename, evalue }) => (ename ? `${ename}: ${evalue}\n` : [text ?? ""].flat().join(""));
    return Promise.all(
      [...document.querySelectorAll("kindling-notebook")].map(async (notebook) => {
        await notebook.runAll();
        return notebook
          .toJSON()
          .cells.flatMap(({ outputs = [] }) => outputs.map(textOf))
          .join("");
      }),
    );
  });
}
