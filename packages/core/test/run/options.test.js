import { existsSync } from "node:fs";
import { add_relative_skill, score } from "@forescore/core";
import { write_report } from "@forescore/core/node/index";
import { expect, onTestFinished, test, vi } from "vitest";
import { forescore, scratch } from "#support/cli";
import { smallHub } from "#support/hub";
import { byModel, near, printed, savedAs, withErrors } from "#support/routes";

test("no report is written of one shard in two", async () => {
  const [hub, path] = [smallHub()(), scratch()("report.html")];
  const shard = await savedAs("shard", hub, "--shard", "1/2");
  await expect(write_report(hub, path, { shard: { index: 1, count: 2 } })).rejects.toThrow(/"shard"/);
  await expect(write_report(shard, path)).rejects.toThrow(/shards? 2\b/i);
  for (const input of [[shard], [hub, "--shard", "1/2"]])
    expect(await forescore(["report", ...input, "--out", path])).toMatchObject({
      stderr: expect.stringMatching(/shard/i),
    });
  expect(existsSync(path)).toBe(false);
});

test.each([["--baseline", "t-a"], ["--by", "location"], ["--metric", "wis"], ["--intervals"]])(
  "%s is warned of with a shard, which is saved all the same",
  async (...flags) => {
    const [hub, folder] = [smallHub()(), scratch()("shard")];
    const { status, stderr } = await forescore(["score", hub, "--shard", "1/1", "--out", folder, ...flags]);
    expect([status, stderr]).toEqual([0, expect.stringContaining(`${flags[0]} has no effect`)]);
    expect(byModel((await printed("summarise", folder)).rows, "wis")).toEqual(near({ "t-a": 5, "t-b": 35 / 3 }));
  },
);

test("add_relative_skill warns that it makes no test, and gives the skill", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const skill = add_relative_skill(score(withErrors({ A: [1], B: [4] })), { test: "permutation" });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"test" has no effect')]]);
  expect(byModel(skill, "ae_point_relative_skill")).toEqual(near({ A: 0.5, B: 2 }));
});

test.each([
  ["--baseline", "t-z"],
  ["--by", "place"],
  ["--metric", "wiss"],
])("a mistyped %s is refused before any file is scored", async (flag, value) => {
  const [hub, path] = [smallHub()(), scratch()];
  for (const command of [
    ["score", "--out", path("scores")],
    ["score", "--out", path("scores"), "--slurm", "2", "--dry-run"],
    ["compare"],
    ["report", "--out", path("report.html")],
  ]) {
    const { status, stdout, stderr } = await forescore([...command, hub, "--cache", path("cache"), flag, value]);
    expect([status > 0, stdout, stderr]).toEqual([true, "", expect.stringContaining(`"${value}"`)]);
  }
  expect(["cache", "scores", "report.html"].filter((name) => existsSync(path(name)))).toEqual([]);
});

test("write_report refuses a mistyped baseline before any file is scored", async () => {
  const on_progress = vi.fn();
  const writing = write_report(smallHub()(), scratch()("report.html"), { baseline: "t-z", on_progress });
  await expect(writing).rejects.toMatchObject({ code: "unknown_baseline" });
  expect(on_progress).not.toHaveBeenCalled();
});
