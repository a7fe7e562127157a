import { describe, expect, it, vi } from "vitest";
import { Session } from "../../src/ui/state/index.ts";

/** A kernel that prints each source, fails on "fail", dies on "die" and never ends on "hang". */
function scriptedKernel(log) {
  let count = 0;
  return {
    async run({ source, rules }, onEvent) {
      const submission = ++count;
      log.push(rules === "portable" ? `${source} (portable)` : source);
      onEvent({ type: "started", submission });
      if (source === "hang") await new Promise(() => {});
      if (source === "die") throw new Error("The driver died.");
      onEvent({ type: "output", output: { type: "stream", name: "stdout", text: source } });
      return { submission, failed: source.startsWith("fail") };
    },
    interrupt: () => new Promise(() => {}),
    dispose: async () => void log.push("disposed"),
  };
}

function open(sources, start = async (log) => scriptedKernel(log)) {
  const log = [];
  const cells = sources.map((source) => {
    const type = source.startsWith("#") ? "markdown" : "typescript";
    return { id: source, type, source, raises: source.endsWith("expected"), outputs: [], metadata: {} };
  });
  return { log, session: new Session({ rules: "dotnet", cells, metadata: {} }, () => start(log)) };
}

it("keeps the latest run of each cell, and only the recent ones that were replaced", async () => {
  const { session } = open(["a", "b"]);
  await session.run("a");
  for (let run = 0; run < 150; run++) await session.run("b");
  expect(session.queue.runOf("a", 1)).toBeDefined();
  expect([50, 51, 151].map((submission) => session.queue.runOf("b", submission)?.submission)).toEqual([
    undefined,
    51,
    151,
  ]);
});

describe("running all", () => {
  it("goes past text, empty cells and expected errors, and stops at any other error", async () => {
    const { session, log } = open(["a", "# text", " ", "fail expected", "b", "fail", "c"]);
    await session.runAll();
    expect(log).toEqual(["a", "fail expected", "b", "fail"]);
    expect(session.notice).toEqual({ kind: "halted", cellId: "fail" });
    await session.run("c");
    expect(session.notice).toBeUndefined();
    expect(session.notebook.cells.at(-1).submission).toBe(5);
  });

  it("skips a cell that was deleted while it waited", async () => {
    const { session, log } = open(["a", "b", "c"]);
    const ended = session.runAll();
    session.change((notebook) => ({ ...notebook, cells: notebook.cells.toSpliced(1, 1) }));
    await ended;
    expect(log).toEqual(["a", "c"]);
  });

  it("ends when the kernel cannot start, and tries again next time", async () => {
    let attempts = 0;
    const { session, log } = open(["a", "b"], async (log) => {
      if (attempts++ === 0) throw new Error("No engine.");
      return scriptedKernel(log);
    });
    await session.runAll();
    expect(session.kernel.state).toEqual({ phase: "failed", message: "No engine." });
    await session.runAll();
    expect(log).toEqual(["a", "b"]);
  });

  it("ends when the kernel dies", async () => {
    const { session } = open(["die", "b"]);
    await session.runAll();
    expect(session.kernel.state).toEqual({ phase: "failed", message: "The driver died." });
    expect(session.queue.busy).toBe(false);
  });

  it("ends when it is interrupted while the kernel loads", async () => {
    const { session } = open(["a"], () => new Promise(() => {}));
    const ended = session.runAll();
    session.interrupt();
    await ended;
    expect(session.queue.statusOf("a")).toBe("idle");
  });

  it("ends on a restart, after which submissions count from 1", async () => {
    const { session, log } = open(["a", "hang", "b"]);
    const ended = session.runAll();
    await vi.waitFor(() => expect(session.queue.statusOf("hang")).toBe("running"));
    session.restart();
    await ended;
    await session.run("b");
    expect(log).toEqual(["a", "hang", "disposed", "b"]);
    expect(session.queue.runOf("b", 1)).toBeDefined();
    expect(session.queue.runOf("a", 1)).toBeUndefined();
  });
});

describe("a fix", () => {
  const edit = (before, ...after) => ({ cellId: before, before, after });
  const fix = (rerunFrom, ...edits) => ({ kind: edits.length ? "split" : "portable", label: "Mend", rerunFrom, edits });

  it("runs the cells that it edits, and is undone in one step", async () => {
    const { session, log } = open(["a", "b", "c", "fail", "d"]);
    await session.runAll();
    const before = session.notebook;
    log.length = 0;
    await session.fix("fail", fix("b", edit("b", "b1", "b2"), edit("fail", "e1", "e2")));
    expect(log).toEqual(["b1", "b2", "e1", "e2"]);
    session.undo();
    expect(session.notebook.cells.map(({ source }) => source)).toEqual(["a", "b", "c", "fail", "d"]);
    expect(session.notebook.cells[3]).toEqual(before.cells[3]);
  });

  it("can switch the rules", async () => {
    const { session, log } = open(["a", "b", "fail"]);
    await session.runAll();
    await session.fix("fail", fix("b"));
    expect(log.slice(3)).toEqual(["b (portable)", "fail (portable)"]);
    session.undo();
    expect(session.notebook.rules).toBe("dotnet");
  });

  it("runs from the top after a restart", async () => {
    const { session, log } = open(["a", "fail", "b"]);
    await session.runAll();
    session.restart();
    await session.fix("fail", fix("fail", edit("fail", "mended")));
    expect(log).toEqual(["a", "fail", "disposed", "a", "mended"]);
  });

  it("leaves alone a cell that was edited since the error", async () => {
    const { session, log } = open(["fail"]);
    session.setSource("fail", "mine");
    await session.fix("fail", fix("fail", edit("fail", "theirs")));
    expect(session.notebook.cells[0].source).toBe("mine");
    expect(session.notice).toEqual({ kind: "fixOutdated" });
    expect(log).toEqual([]);
  });
});
