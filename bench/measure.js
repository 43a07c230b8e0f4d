import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const succeeds = (program, ...args) => spawnSync(program, args, { stdio: "ignore" }).status === 0;

/** Whether R is installed with this package. */
export const hasR = (name) => succeeds("Rscript", "-e", `loadNamespace("${name}")`);
export const hasNumpy = () => succeeds("python3", "-c", "import numpy");

/** Runs a program, and gives what it printed and the seconds that it took. */
export function run(program, args) {
  const [{ status, stdout, stderr }, seconds] = timed(() =>
    spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 28 }),
  );
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${stderr}`);
  return { stdout, stderr, seconds };
}

/** Runs a program that prints one JSON value last, and gives that value. */
export function runForJson(program, args) {
  return JSON.parse(run(program, args).stdout.trim().split("\n").at(-1));
}

/** Runs the command line, and gives its peak memory too. */
export const forescore = (...args) => forescoreAt("dist", args);

/** The same, with the build in the folder `dist`. */
export function forescoreAt(dist, args) {
  const { stdout, stderr, seconds } = run(process.execPath, [
    "-r",
    "./bench/peak-memory.cjs",
    join(dist, "core/bin/forescore.js"),
    ...args,
  ]);
  return { stdout, seconds, megabytes: Number(stderr.trim().split("\n").at(-1)) };
}

/** Calls `work`, and gives its result and the seconds that it took. */
export function timed(work) {
  const start = performance.now();
  const result = work();
  return [result, (performance.now() - start) / 1000];
}

/** Of several runs, the one of median time. */
export const middle = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
export const median = (count, measure) => middle(Array.from({ length: count }, measure));

/** Runs two programs in turn, so that a busy minute slows both. Gives each one's median run, and the median ratio of their times. */
export function inTurn(count, first, second) {
  const pairs = Array.from({ length: count }, () => [first(), second()]);
  const ratios = pairs.map(([a, b]) => a.seconds / b.seconds).sort((a, b) => a - b);
  return [...[0, 1].map((k) => middle(pairs.map((pair) => pair[k]))), ratios[count >> 1]];
}

/** This process's peak resident memory, in MB. */
export const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;

/** Throws unless two lists of numbers agree to a relative 1e-9. */
export function checkAgreement(what, ours, theirs) {
  const differs = (value, i) => !(Math.abs(value - theirs[i]) <= 1e-9 * Math.abs(theirs[i]));
  if (ours.length === 0 || ours.length !== theirs.length || ours.some(differs))
    throw new Error(`${what}: the results differ from the peer's.`);
}

let scratchFolder;

/** A path in a folder that is removed at exit. */
export function scratch(name) {
  if (!scratchFolder) {
    scratchFolder = mkdtempSync(join(tmpdir(), "forescore-bench-"));
    process.on("exit", () => rmSync(scratchFolder, { recursive: true }));
  }
  return join(scratchFolder, name);
}

/** Prints a row of the table. A run has `seconds`, and may have `megabytes`; a peer that is not installed has no run. */
export function report(workload, ours, peer, theirs, verdict = theirs && speedVerdict(theirs.seconds / ours.seconds)) {
  const time = (seconds) => (seconds < 0.1 ? `${(1000 * seconds).toPrecision(2)} ms` : `${seconds.toPrecision(3)} s`);
  const cell = ({ seconds, megabytes }) =>
    time(seconds) + (megabytes ? `, ${Math.round(megabytes).toLocaleString("en-US")} MB` : "");
  console.log(
    `| ${workload} | ${cell(ours)} | ${peer} | ${theirs ? cell(theirs) : "not installed"} | ${verdict ?? ""} |`,
  );
}

export const ratio = (value) => value.toFixed(value < 20 ? 1 : 0);

function speedVerdict(speed) {
  if (ratio(speed) === "1.0") return "Equal";
  return speed > 1 ? `${ratio(speed)} times faster` : `${ratio(1 / speed)} times slower`;
}
