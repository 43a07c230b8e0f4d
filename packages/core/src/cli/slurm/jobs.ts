// Talks to Slurm: submits a job, and asks whether one is still there.

import { spawnSync } from "node:child_process";
import { ForescoreError } from "@forescore/frames/tables";

/** A job has a `cluster` if sbatch was told of any, and its id means nothing on another. */
export interface Job {
  readonly id: string;
  readonly cluster?: string;
}

/** Jobs as `sbatch --parsable` writes them, one a line. */
export function jobsIn(text: string): Job[] {
  return Array.from(text.matchAll(/^(\d+)(?:;(\S+))?$/gm), ([, id, cluster]) => ({ id, cluster }));
}

export const jobText = ({ id, cluster }: Job): string => (cluster === undefined ? id : `${id};${cluster}`);

export const onClusterOf = ({ cluster }: Job): string[] => (cluster === undefined ? [] : [`--clusters=${cluster}`]);

function call(
  program: string,
  options: readonly string[],
  input?: string,
): { succeeded: boolean; stdout: string; said: string } {
  // These would make an array of the merge, or hide a job from squeue.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(SBATCH_ARRAY_INX|SQUEUE_.*)$/.test(name)),
  );
  const { error, status, stdout, stderr } = spawnSync(program, options, { input, encoding: "utf8", env });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
    const message = `Slurm is not installed here: there is no ${program} on PATH. Run this on a cluster's login node, add --dry-run to see the scripts, or leave out --slurm.`;
    throw new ForescoreError("no_slurm", message);
  }
  return {
    succeeded: status === 0,
    stdout: stdout ?? "",
    said: stderr?.trim() || stdout?.trim() || (error?.message ?? ""),
  };
}

function refusal(said: string): ForescoreError {
  const hint = /job array/i.test(said)
    ? "\nThe count of --slurm must be below the cluster's MaxArraySize, which scontrol show config gives. Choose a smaller one."
    : "";
  return new ForescoreError("sbatch_failed", `Slurm's sbatch refused the job: ${said}${hint}`);
}

export function submitJob(options: readonly string[], script: string): Job {
  const { succeeded, stdout, said } = call("sbatch", ["--parsable", ...options], script);
  const [job] = jobsIn(stdout);
  if (succeeded && job) return job;
  throw refusal(said);
}

/** What Slurm says of when a job would start. Nothing is submitted. */
export function testJob(options: readonly string[], script: string): string {
  const { succeeded, said } = call("sbatch", ["--test-only", ...options], script);
  if (succeeded) return said;
  throw refusal(said);
}

/** `record` is the file that names the job. */
export function isQueued(job: Job, record: string): boolean {
  const { succeeded, stdout, said } = call("squeue", [
    "--noheader",
    "--format=%i",
    ...onClusterOf(job),
    `--jobs=${job.id}`,
  ]);
  // With --clusters, a line that names the cluster comes even if it has no such job.
  if (succeeded) return /^\s*\d/m.test(stdout);
  // Slurm forgets a job some minutes after its end.
  if (/invalid job id/i.test(said)) return false;
  const message = `squeue failed, so it is not known whether the earlier job ${job.id} still runs: ${said}\nTry again later. If you know that it has ended, delete ${record}.`;
  throw new ForescoreError("squeue_failed", message);
}
