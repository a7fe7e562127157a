import { expect, test } from "vitest";
import { buildProject, ROOT } from "../support/build.ts";
import { execute } from "../support/command.ts";

test("the examples of the guide to UDFs run as a notebook", async () => {
  const { command } = await buildProject();
  const { code, stdout, stderr } = await execute(ROOT, process.execPath, command, "run", "docs/udfs.md");
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  for (const row of ["|1.0|1.5|", "|4|", "|false|3|", "|one|"]) expect(stdout.replaceAll(" ", "")).toContain(row);
});
