import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileError, type Hub } from "@forescore/frames/files";
import { counted, ForescoreError } from "@forescore/frames/tables";
import { readListed, readManifest } from "../../run/saved/manifest.js";
import { type Fingerprint, fingerprint } from "../../run/saved/shard-plan.js";
import type { ShardManifest } from "../../run/saved/shards.js";
import type { Flags } from "../flags.js";
import { quoted } from "../shell.js";
import type { Terminal } from "../terminal.js";
import { isQueued, type Job, jobsIn, jobText, onClusterOf, submitJob, testJob } from "./jobs.js";
import { rehearse } from "./rehearse.js";
import { namesCluster, namesLogs, readSbatchOptions } from "./sbatch-options.js";
import { scripts } from "./scripts.js";

/** Rising numbers as Slurm takes them, such as `1-3,7`. */
function ranges(numbers: readonly number[]): string {
  const starts = numbers.filter((number, k) => numbers[k - 1] !== number - 1);
  const ends = numbers.filter((number, k) => numbers[k + 1] !== number + 1);
  return starts.map((start, k) => (start === ends[k] ? start : `${start}-${ends[k]}`)).join();
}

function isFinished(folder: string, index: number, count: number, wanted: Fingerprint): boolean {
  try {
    const manifest = readManifest<ShardManifest>(folder);
    if (manifest?.shard?.index !== index || manifest.shard.count !== count) return false;
    for (const name of Object.keys(manifest.files)) readListed(folder, manifest, name);
    return JSON.stringify(manifest.fingerprint) === JSON.stringify(wanted);
  } catch (error) {
    if (error instanceof ForescoreError) return false;
    throw error;
  }
}

/** Slurm reads a log's whole path as a pattern, in which % is a mark, unless there is a backslash; then tasks share one log. */
function logOptions(folder: string, name: string): string[] {
  if (!folder.includes("\\")) return [`--output=${join(folder.replaceAll("%", "%%"), name)}`];
  return [`--output=${join(folder.replaceAll("\\", "\\\\"), name.replace("-%a", "s"))}`, "--open-mode=append"];
}

/** Two jobs must not write one shard. */
function refuseRunning(record: string): void {
  const active = jobsIn(existsSync(record) ? readFileSync(record, "utf8") : "").filter((job) => isQueued(job, record));
  if (active.length === 0) return;
  const stop = ["scancel", ...onClusterOf(active[0]), ...active.map(({ id }) => id)].join(" ");
  throw new ForescoreError(
    "still_running",
    `The earlier jobs for this folder are still queued or running. Wait for them, or stop them with ${stop}.`,
  );
}

function remember(jobs: readonly Job[], record: string): void {
  try {
    mkdirSync(dirname(record), { recursive: true });
    writeFileSync(record, jobs.map(jobText).join("\n"));
  } catch (error) {
    throw fileError(error, dirname(record));
  }
}

/** If Slurm refuses the merge, the shards go on, and the user must know that. */
function submitMerge(options: readonly string[], script: string, array: Job | undefined): Job {
  try {
    return submitJob(options, script);
  } catch (error) {
    if (!array || !(error instanceof ForescoreError)) throw error;
    const message = `The shards were submitted as job ${array.id}, but the merge was not. ${error.message}\nWhen the shards have ended, correct that and run this command again: it then submits only the merge.`;
    throw new ForescoreError("sbatch_failed", message);
  }
}

/** Submits a job array for the shards that are not finished, and a job that merges all of them once it has succeeded. */
export async function submit(hub: Hub, count: number, folder: string, flags: Flags, terminal: Terminal): Promise<void> {
  const [both, mergeOnly] = [flags.sbatch, flags.sbatch_merge].map((words) => readSbatchOptions(words ?? [], count));
  if (mergeOnly.throttle !== "" || mergeOnly.testOnly || mergeOnly.quiet || namesCluster(mergeOnly))
    throw new ForescoreError(
      "usage",
      "--sbatch-merge does not take --array, --clusters, --test-only or --quiet. Put that after --.",
    );
  await rehearse(hub, flags);
  const out = resolve(folder);
  const logs = join(out, "logs");
  const wanted = fingerprint(hub, flags);
  const left = Array.from({ length: count }, (_, k) => k + 1).filter(
    (index) => !isFinished(join(out, "shards", String(index)), index, count, wanted),
  );
  const { shard, merge } = scripts(hub, out, count, flags, terminal.argv?.[1] ?? "forescore");
  // The user's options come after the defaults, which they may replace, and before those that the run depends on.
  const common = (name: string, log: string): string[] => [
    `--job-name=${name}`,
    ...logOptions(logs, log),
    ...both.passed,
  ];
  const arrayOptions = [...common("forescore", "shard-%a.log"), `--array=${ranges(left)}${both.throttle}`];
  // A job can wait only for one of its own cluster, and sbatch chooses among several anew for each job.
  const mergeOptions = (after?: Job): string[] => [
    ...common("forescore-merge", "merge.log"),
    ...mergeOnly.passed,
    ...(after ? [...onClusterOf(after), `--dependency=afterok:${after.id}`, "--kill-on-invalid-dep=yes"] : []),
  ];

  if (flags.dry_run) {
    const shown = (options: string[], script: string): string =>
      script.replace("\n", () => `\n# sbatch ${options.map(quoted).join(" ").replaceAll("\n", "\\n")}\n`);
    terminal.stdout.write(
      left.length > 0
        ? `${shown(arrayOptions, shard)}\n${shown(mergeOptions({ id: "ARRAY_JOB" }), merge)}`
        : shown(mergeOptions(), merge),
    );
    return;
  }
  if (both.testOnly) {
    const shards = left.length > 0 ? `The shards: ${testJob(arrayOptions, shard)}\n` : "";
    terminal.stdout.write(
      `${shards}The merge, if it did not wait for them: ${testJob(mergeOptions(), merge)}\nNothing was submitted.\n`,
    );
    return;
  }
  const record = join(logs, "jobs.txt");
  refuseRunning(record);
  // So that no shard runs for a merge that Slurm will not take.
  if (mergeOnly.passed.length > 0) testJob(mergeOptions(), merge);
  remember([], record);
  const array = left.length > 0 ? [submitJob(arrayOptions, shard)] : [];
  remember(array, record);
  const merging = submitMerge(mergeOptions(array[0]), merge, array[0]);
  remember([...array, merging], record);
  if (both.quiet) return;
  const first =
    left.length > 0
      ? `Job ${array[0].id} scores ${counted(left.length, "shard")} of ${count} (${ranges(left)}).`
      : "Every shard is finished.";
  const where = merging.cluster === undefined ? "" : `, on the cluster ${merging.cluster}`;
  terminal.stdout.write(
    `${first} Job ${merging.id} merges them into ${out}${where}.\nIf a shard fails, see ${namesLogs(both) ? "its log" : logs}, and run this command again.\n`,
  );
}
