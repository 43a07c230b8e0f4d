import { execFileSync, spawnSync } from "node:child_process";

/** Whether R is installed with these packages. */
export function hasR(...packages) {
  const check = packages.map((name) => `loadNamespace("${name}")`).join(";");
  return spawnSync("Rscript", ["-e", check || "1"], { stdio: "ignore" }).status === 0;
}

/** Runs a program that prints one JSON value last, and gives that value. */
export function runForJson(program, args) {
  const output = execFileSync(program, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["ignore", "pipe", "pipe"],
  });
  return JSON.parse(output.trim().split("\n").at(-1));
}

/** Calls `work`, and gives its result and the seconds that it took. */
export function timed(work) {
  const start = performance.now();
  const result = work();
  return [result, (performance.now() - start) / 1000];
}

/** This process's peak resident memory, in MB. */
export const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;

/** Throws unless two lists of numbers agree to a relative 1e-9. */
export function checkAgreement(what, ours, theirs) {
  const differs = (value, i) => !(Math.abs(value - theirs[i]) <= 1e-9 * Math.abs(theirs[i]));
  if (ours.length !== theirs.length || ours.some(differs))
    throw new Error(`${what}: the results differ from the peer's.`);
}
