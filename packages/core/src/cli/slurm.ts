import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileError, type Hub, readOptions } from "@forescore/frames/files";
import { counted, ForescoreError } from "@forescore/frames/tables";
import { scoreAdjuster } from "../run/adjust-scores.js";
import { planScoring, scoringOptionsIn } from "../run/plan.js";
import { requireObservations } from "../run/route.js";
import { readListed, readManifest } from "../run/saved/manifest.js";
import { type Fingerprint, fingerprint } from "../run/saved/shard-plan.js";
import type { ShardManifest } from "../run/saved/shards.js";
import type { Flags } from "./flags.js";
import { quoted } from "./shell.js";
import { scripts } from "./slurm-scripts.js";
import type { Terminal } from "./terminal.js";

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

/** Submits a script, and gives the job's id. */
function sbatch(options: readonly string[], script: string): string {
  const { error, status, stdout, stderr } = spawnSync("sbatch", ["--parsable", ...options], {
    input: script,
    encoding: "utf8",
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
    throw new ForescoreError(
      "no_slurm",
      "Slurm is not installed here: there is no sbatch on PATH. Run this on a cluster's login node, add --dry-run to see the scripts, or leave out --slurm.",
    );
  }
  const id = /^(\d+)(;\S+)?$/m.exec(stdout ?? "")?.[1];
  if (status === 0 && id) return id;
  throw new ForescoreError(
    "sbatch_failed",
    `Slurm's sbatch refused the job: ${stderr?.trim() || stdout?.trim() || error?.message}`,
  );
}

/** Slurm reads a log's whole path as a pattern, in which % is a mark, unless there is a backslash; then tasks share one log. */
function logOptions(folder: string, name: string): string[] {
  if (!folder.includes("\\")) return [`--output=${join(folder.replaceAll("%", "%%"), name)}`];
  return [`--output=${join(folder.replaceAll("\\", "\\\\"), name.replace("-%a", "s"))}`, "--open-mode=append"];
}

/** Two jobs must not write one shard. */
function refuseRunning(record: string): void {
  const ids = existsSync(record) ? (readFileSync(record, "utf8").match(/\d+/g) ?? []) : [];
  const active = ids.filter((id) =>
    spawnSync("squeue", ["--noheader", "--format=%i", `--jobs=${id}`], { encoding: "utf8" }).stdout?.trim(),
  );
  if (active.length === 0) return;
  throw new ForescoreError(
    "still_running",
    `The earlier jobs for this folder are still queued or running. Wait for them, or stop them with scancel ${active.join(" ")}.`,
  );
}

/** Submits a job array for the shards that are not finished, and a job that merges all of them once it has succeeded. */
export async function submit(hub: Hub, count: number, folder: string, flags: Flags, terminal: Terminal): Promise<void> {
  await planScoring(
    { ...scoringOptionsIn(flags), reading: readOptions(flags), hasBaseline: !!flags.add_baseline },
    hub,
  );
  await scoreAdjuster(flags);
  requireObservations(hub);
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
    ...(flags.sbatch ?? []),
  ];
  const arrayOptions = [...common("forescore", "shard-%a.log"), `--array=${ranges(left)}`];
  const mergeOptions = (after?: string): string[] => [
    ...common("forescore-merge", "merge.log"),
    ...(after ? [`--dependency=afterok:${after}`, "--kill-on-invalid-dep=yes"] : []),
  ];

  if (flags.dry_run) {
    const shown = (options: string[], script: string): string =>
      script.replace("\n", () => `\n# sbatch ${options.map(quoted).join(" ").replaceAll("\n", "\\n")}\n`);
    terminal.stdout.write(
      left.length > 0
        ? `${shown(arrayOptions, shard)}\n${shown(mergeOptions("ARRAY_JOB"), merge)}`
        : shown(mergeOptions(), merge),
    );
    return;
  }
  const record = join(logs, "jobs.txt");
  refuseRunning(record);
  const remember = (ids: readonly string[]): void => {
    try {
      mkdirSync(logs, { recursive: true });
      writeFileSync(record, ids.join("\n"));
    } catch (error) {
      throw fileError(error, logs);
    }
  };
  remember([]);
  const array = left.length > 0 ? [sbatch(arrayOptions, shard)] : [];
  remember(array);
  const merging = sbatch(mergeOptions(array[0]), merge);
  remember([...array, merging]);
  const first =
    left.length > 0
      ? `Job ${array[0]} scores ${counted(left.length, "shard")} of ${count} (${ranges(left)}).`
      : "Every shard is finished.";
  terminal.stdout.write(
    `${first} Job ${merging} merges them into ${out}.\nIf a shard fails, see ${logs}, and run this command again.\n`,
  );
}
