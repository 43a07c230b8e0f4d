import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { BIN, forescore, scratch, spawnForescore } from "#support/cli";
import { smallHub } from "#support/hub";
import { findTool, shared, testNeeding, toolTest } from "#support/needs";

const SLICE = shared("data/hubs/flusight-slice");
const AWKWARD = `it's "a" $(touch hacked) %a \\ folder`;
const UNSHARE = ["--net", "--uts", "--pid", "--fork", "--mount-proc", "--kill-child"];

const ready =
  existsSync(SLICE) &&
  ["slurmctld", "slurmd", "sbatch", "ip"].every(findTool) &&
  spawnSync("unshare", [...UNSHARE, "true"]).status === 0;

testNeeding("Slurm, iproute2, ../shared and the right to make namespaces", ready)(
  "a job array with a cancelled task is resumed, and gives the single run's leaderboard",
  async () => {
    const [state, work] = [scratch(), scratch()];
    mkdirSync(work(AWKWARD));
    symlinkSync(SLICE, work(AWKWARD, "the hub"));
    const flags = ["--baseline", "FluSight-baseline", "--format", "csv"];
    const command = [process.execPath, BIN, "score", "the hub", ...flags, "--slurm", "3", "--out", "out put"];
    const script = fileURLToPath(new URL("slurm-cluster.sh", import.meta.url));
    const options = { cwd: work(AWKWARD), encoding: "utf8", timeout: 150_000, killSignal: "SIGKILL" };
    const { status, stderr } = spawnSync("unshare", [...UNSHARE, "bash", script, state(), ...command], options);
    expect(status, stderr).toBe(0);

    const read = (path) => readFileSync(path, "utf8");
    expect(read(state("first.txt"))).toContain("scores 3 shards of 3 (1-3)");
    expect(read(state("comment.txt"))).toBe("it's mine\n");
    expect(read(state("early.txt"))).toContain("still queued or running");
    expect(read(state("between.txt"))).toBe("");
    expect(read(state("second.txt"))).toContain("scores 1 shard of 3 (2)");
    expect(read(work(AWKWARD, "out put", "leaderboard.csv"))).toBe(
      (await forescore(["score", SLICE, ...flags])).stdout,
    );
    expect(existsSync(work(AWKWARD, "hacked"))).toBe(false);
  },
  180_000,
);

toolTest("bash")("the scripts of a dry run work as they are printed, whatever the paths", async () => {
  const [hub, work] = [smallHub(), scratch()];
  const out = work(AWKWARD);
  const { stdout } = spawnForescore(["score", hub(), "--slurm", "2", "--out", out, "--dry-run", "--", "--mem=2G"], {
    cwd: work(),
  });
  expect(existsSync(out)).toBe(false);
  const [shard, merge] = stdout.split(/(?=^#!)/m);
  expect(shard).toMatch(/^# sbatch .*--mem=2G --array=1-2$/m);
  expect(merge).toMatch(/^# sbatch .*--dependency=afterok:/m);
  const run = (script, id) =>
    spawnSync("bash", ["-c", script], { env: { ...process.env, SLURM_ARRAY_TASK_ID: id } }).status;
  expect([run(shard, "1"), run(merge), run(shard, "2"), run(merge)]).toEqual([0, 1, 0, 0]);
  expect(readFileSync(`${out}/leaderboard.txt`, "utf8")).toBe((await forescore(["score", hub()])).stdout);
  expect(existsSync(work("hacked"))).toBe(false);
});

test("without Slurm, the error says so", () => {
  const { status, stderr } = spawnForescore(["score", smallHub()(), "--slurm", "2", "--out", scratch()("out")], {
    env: { PATH: "" },
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining("Slurm is not installed here")]);
});
