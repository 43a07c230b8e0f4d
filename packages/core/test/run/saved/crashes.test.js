import { spawnSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { BIN, forescore, scratch, spawnForescore } from "#support/cli";
import { smallHub } from "#support/hub";
import { toolTest } from "#support/needs";

const FAULT = new URL("../../../../../test/support/fault.js", import.meta.url).href;
const [EARLIER, LATER] = [
  ["--metrics", "wis"],
  ["--metrics", "wis,bias"],
];

const faulty = (args, at, code = "") =>
  spawnForescore(args, { node: ["--import", FAULT], env: { ...process.env, FAULT_AT: at, FAULT_CODE: code } });
const summary = async (path) => (await forescore(["summarise", path, "--format", "csv"])).stdout;

/** Breaks a run that replaces earlier results at each of its changes to the disk in turn. Gives what each left. */
async function breakEverywhere(name, flags, code) {
  const [hub, path] = [smallHub(), scratch()];
  const args = (out, metrics) => ["score", hub(), "--out", path(out, name), ...flags, ...metrics];
  await forescore(args("earlier", EARLIER));
  await forescore(args("later", LATER));
  const [earlier, later] = [await summary(path("earlier", name)), await summary(path("later", name))];
  expect(new Set([earlier, later, ""]).size).toBe(3);
  const left = [];
  for (let at = 1; ; at++) {
    cpSync(path("earlier"), path(`try${at}`), { recursive: true });
    const { status, signal, stderr } = faulty(args(`try${at}`, LATER), at, code);
    if (status === 0) return left;
    if (code) expect([status, stderr]).toEqual([1, expect.stringMatching(/^forescore: [^\n]*\n$/)]);
    else expect(signal).toBe("SIGKILL");
    left.push(["earlier", "later"][[earlier, later].indexOf(await summary(path(`try${at}`, name)))]);
    expect((await forescore(args(`try${at}`, LATER))).status).toBe(0);
    expect(await summary(path(`try${at}`, name))).toBe(later);
    if (name === "out") expect(readdirSync(path(`try${at}`, name))).toEqual(readdirSync(path("later", name)));
  }
}

test.each([
  ["a folder", "out", [], ""],
  ["a shard", "out", ["--shard", "1/1"], ""],
  ["a folder on a disk that refuses", "out", [], "EACCES"],
])("breaking the writing of %s leaves the earlier results or the new ones, whole", async (_, name, flags, code) => {
  expect((await breakEverywhere(name, flags, code)).join()).toMatch(/^(earlier,){5,}(later,)+later$/);
});

test.each(["scores.csv", "scores.parquet"])("killing the writing of %s leaves the earlier file", async (name) => {
  expect(await breakEverywhere(name, [])).toEqual(["earlier", "earlier"]);
});

test("a first run that is killed leaves nothing that reads as finished", async () => {
  const [hub, out] = [smallHub(), scratch()("out")];
  expect(faulty(["score", hub(), "--shard", "1/1", "--out", out], 6).signal).toBe("SIGKILL");
  expect(await forescore(["summarise", out])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("unfinished"),
  });
});

test("a cache that is killed or refused while it is written costs only its entries", async () => {
  const hub = smallHub();
  const args = ["score", hub(), "--format", "csv"];
  const { stdout } = await forescore(args);
  for (const at of [2, 3, 5]) {
    const cached = [...args, "--cache", scratch()()];
    expect(faulty(cached, at).signal).toBe("SIGKILL");
    expect(faulty(cached, 2, "ENOSPC").stdout).toBe(stdout);
    expect(spawnForescore(cached).stdout).toBe(stdout);
  }
});

toolTest("bash")(
  "a limit on file size that cuts a write short is an error, and the earlier results stand",
  async () => {
    const [hub, out] = [smallHub(), scratch()("out")];
    await forescore(["score", hub(), "--out", out, ...EARLIER]);
    const earlier = await summary(out);
    const script = 'trap "" XFSZ; ulimit -f 1; exec "$@"';
    const { status, stderr } = spawnSync(
      "bash",
      ["-c", script, "-", process.execPath, BIN, "score", hub(), "--out", out],
      { encoding: "utf8" },
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^forescore: [^\n]*\n$/)]);
    expect(await summary(out)).toBe(earlier);
  },
);
