// The user's options for sbatch, without those that a run of two jobs must treat in its own way.

import { ForescoreError, show } from "@forescore/frames/tables";

export interface SbatchOptions {
  /** Those that go to sbatch as they are. */
  readonly passed: readonly string[];
  /** How many shards may run at once, as in `%4`; or nothing. */
  readonly throttle: string;
  readonly testOnly: boolean;
  readonly quiet: boolean;
}

/** sbatch takes any start of a long option's name that no other has. */
const isLong = (word: string, name: string, least: number): boolean => word.length >= least && name.startsWith(word);

/** Short options that take no value can stand together, as in `-HQ`. */
const unbundled = (word: string): string[] => {
  const [, flags = "", rest] = /^-([HOsQvW]+)(.*)$/s.exec(word) ?? [];
  return flags === "" ? [word] : [...Array.from(flags, (flag) => `-${flag}`), ...(rest ? [`-${rest}`] : [])];
};

/** The shards' numbers are not the user's to choose, so an array may only limit how many run at once. */
function throttleOf(array: string, count: number): string {
  const [, range, throttle = ""] = /^([^%]*)(%[1-9]\d*)?$/.exec(array) ?? [];
  if (range === "" ? throttle !== "" : range === `1-${count}`) return throttle;
  const message = `sbatch's --array is ${show(array)}, but --slurm ${count} numbers the tasks itself. To run at most four at once, give --array=%4.`;
  throw new ForescoreError("usage", message);
}

/** Whether the options name a cluster. */
export const namesCluster = ({ passed }: SbatchOptions): boolean =>
  passed.some((word) => word.startsWith("-M") || isLong(word.split("=")[0], "--clusters", 9));

/** Whether the options say where logs go. */
export const namesLogs = ({ passed }: SbatchOptions): boolean =>
  passed.some(
    (word) => /^-[oe]/.test(word) || ["--output", "--error"].some((name) => isLong(word.split("=")[0], name, 4)),
  );

export function readSbatchOptions(given: readonly string[], count: number): SbatchOptions {
  const words = given.flatMap(unbundled);
  const options = { passed: [] as string[], throttle: "", testOnly: false, quiet: false };
  for (let k = 0; k < words.length; k++) {
    const [, name = words[k], value] = /^(--[^=]+)=(.*)$/s.exec(words[k]) ?? /^(-a)(.+)$/s.exec(words[k]) ?? [];
    if (name === "-a" || isLong(name, "--array", 4)) options.throttle = throttleOf(value ?? words[++k] ?? "", count);
    else if (isLong(name, "--test-only", 4)) options.testOnly = true;
    // A quiet sbatch would not give the id of its job.
    else if (name === "-Q" || isLong(name, "--quiet", 4)) options.quiet = true;
    else options.passed.push(words[k]);
  }
  return options;
}
