import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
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
    expect([read(state("second.txt")), read(state("resumed.txt"))]).toEqual(["", "2\n"]);
    expect(read(state("tested.txt"))).toMatch(
      /^The shards: .*to start at.*\nThe merge.*to start at.*\nNothing was submitted/,
    );
    expect(read(state("too-many.txt"))).toContain("MaxArraySize");
    expect(read(state("no-partition.txt"))).toMatch(/invalid partition/i);
    expect(read(state("nothing.txt"))).toBe("");
    expect(read(state("queue.txt"))).toBe("forescore 1-3%2 5:00\nforescore-merge N/A 7:00\n");
    expect(read(state("unreachable.txt"))).toContain("squeue failed");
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

toolTest("bash")("a strict merge with problems leaves its leaderboard, and none of an earlier run", async () => {
  const [hub, work] = [smallHub(), scratch()];
  mkdirSync(work("out"));
  writeFileSync(work("out/leaderboard.json"), "[]");
  writeFileSync(hub("model-output/t-a/2025-03-01-t-a.csv"), "not,a,forecast\n1,2,3\n");
  const flags = ["--strict", "--format", "csv"];
  const { stdout } = spawnForescore(["score", hub(), ...flags, "--slurm", "1", "--out", work("out"), "--dry-run"]);
  const statuses = stdout
    .split(/(?=^#!)/m)
    .map((script) => spawnSync("bash", ["-c", script], { env: { ...process.env, SLURM_ARRAY_TASK_ID: "1" } }).status);
  expect(statuses).toEqual([0, 1]);
  expect(readFileSync(work("out/leaderboard.csv"), "utf8")).toBe((await forescore(["score", hub(), ...flags])).stdout);
  expect(existsSync(work("out/leaderboard.json"))).toBe(false);
});

toolTest("bash")("if only the merge is refused, the error names the job of the shards", () => {
  const work = scratch();
  const body = 'while read -r _; do :; done; [[ $* = *--dependency* ]] && { echo "no memory" >&2; exit 1; }; echo 115';
  writeFileSync(work("sbatch"), `#!${findTool("bash")}\n${body}\n`, { mode: 0o755 });
  const { status, stderr } = spawnForescore(["score", smallHub()(), "--slurm", "2", "--out", work("out")], {
    env: { PATH: work() },
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/submitted as job 115.*no memory/)]);
});

test("without Slurm, the error says so", () => {
  const { status, stderr } = spawnForescore(["score", smallHub()(), "--slurm", "2", "--out", scratch()("out")], {
    env: { PATH: "" },
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining("Slurm is not installed here")]);
});

// One cluster cannot show this, so sbatch and squeue are stood in for by scripts that answer as their manuals say.
toolTest("bash")("the merge, squeue and the advice follow the array to its cluster", () => {
  const [hub, work] = [smallHub(), scratch()];
  const program = (name, body) =>
    writeFileSync(work(name), `#!${findTool("bash")}\necho "${name} $*" >> '${work("calls")}'\n${body}\n`, {
      mode: 0o755,
    });
  program("sbatch", 'while read -r _; do :; done; echo "41;far2"');
  const run = () =>
    spawnForescore(["score", hub(), "--slurm", "2", "--out", work("out"), "--", "-M", "near,far2"], {
      env: { PATH: work() },
    });
  expect(run().stdout).toContain("on the cluster far2");
  program("squeue", 'echo "CLUSTER: far2"; echo 41_1');
  expect(run().stderr).toContain("scancel --clusters=far2 41");
  program("squeue", 'echo "CLUSTER: far2"');
  expect(run().status).toBe(0);
  const [, merge, ...others] = readFileSync(work("calls"), "utf8").split("\n");
  expect(merge).toContain("-M near,far2 --clusters=far2 --dependency=afterok:41 ");
  expect(others.filter((call) => call.startsWith("squeue"))).toEqual(
    Array(4).fill("squeue --noheader --format=%i --clusters=far2 --jobs=41"),
  );
});

test.each([
  [["--metric", "crps", "--output-type", "quantile"], "would not be scored"],
  [["--metric", "bias"], "bias"],
  [["--baseline", "nobody"], "nobody"],
  [["--by", "place"], "place"],
  [["--min-share", "2"], "--min-share"],
  [["--intervals", "--time", "day"], '"day"'],
  [["--weights", "population"], '"population"'],
  [["--per-head", "people.csv"], '"06"'],
  [["--add-ensemble", "mean", "--ensemble-of", "t-x"], "t-x"],
  [["--sbatch-merge=--clusters=c"], "after --"],
  [["--", "--array=0-1"], "--array=%4"],
])("%j is refused before anything is submitted", async (flags, text) => {
  const work = scratch({ "people.csv": "location,population\n01,5\n" });
  const own = flags.map((flag) => (flag.endsWith(".csv") ? work(flag) : flag));
  const { status, stdout, stderr } = await forescore([
    "score",
    smallHub()(),
    "--slurm",
    "2",
    "--out",
    work("out"),
    "--dry-run",
    ...own,
  ]);
  expect([status > 0, stdout, stderr]).toEqual([true, "", expect.stringContaining(text)]);
});

test.each([[["-a", "1-2%3"]], [["-Qa%3"]], [["--arr", "%3"]]])("%j throttles the shards alone", async (words) => {
  const { stdout } = await forescore([
    "score",
    smallHub()(),
    "--slurm",
    "2",
    "--out",
    scratch()("out"),
    "--dry-run",
    "--",
    ...words,
  ]);
  expect(stdout.match(/\S*%3/g)).toEqual(["--array=1-2%3"]);
});
