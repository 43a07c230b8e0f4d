import type { Hub } from "@forescore/frames/files";
import { counted, ForescoreError, notesOf, toFrame } from "@forescore/frames/tables";
import { type Input, openInput } from "../../run/open.js";
import { refuseOptions, warnOfOptions } from "../../run/options.js";
import { namesFolder } from "../../run/out-path.js";
import { checkRanking } from "../../run/rank.js";
import type { LoadedResults } from "../../run/results.js";
import { mergeScored, scoreInput, scoreSource } from "../../run/route.js";
import { oneTable } from "../../run/saved/score-file.js";
import { fingerprint, type Shard } from "../../run/saved/shard-plan.js";
import { saveShard } from "../../run/saved/shards.js";
import { asOneInput } from "../../run/several-files.js";
import type { Action, CallOptions } from "../action.js";
import { type Flags, slurmOptions } from "../flags.js";
import { finish, printTable } from "../print/results.js";
import { printScores } from "../print/tables.js";
import { saver } from "../save.js";
import { whileScoring } from "../scoring.js";
import { submit } from "../slurm/submit.js";
import type { Terminal } from "../terminal.js";
import { checkIntervalFlags, showLeaderboard } from "./summarise.js";

const RANKING_OPTIONS = ["by", "metric", "baseline", "intervals", "weights", "per_head", "min_share"] as const;

/** The hub and the folder that --shard or --slurm works with. */
function hubAndFolder(flag: string, input: Input, { out }: Flags): [Hub, string] {
  if (input.kind !== "hub" || input.path === "-")
    throw new ForescoreError("usage", `${flag} splits a hub's files. Give a hub's folder.`);
  if (out === undefined || !namesFolder(out))
    throw new ForescoreError("usage", `${flag} saves to a folder. Name one with --out.`);
  return [input.hub, out];
}

/** A ranking of some of the files would mislead, so a shard that is saved prints none. */
async function saveOneShard(input: Input, shard: Shard, flags: CallOptions, terminal: Terminal): Promise<number> {
  const [hub, folder] = hubAndFolder("--shard", input, flags);
  warnOfOptions(flags, [...RANKING_OPTIONS, "each"], "a saved shard, which forescore summarise ranks with the others");
  const about = { shard, fingerprint: fingerprint(hub, flags) };
  const scored = await whileScoring([input], { ...flags, coverage: true }, terminal, (options) =>
    scoreSource(hub, options),
  );
  const results = await mergeScored(scored, shard);
  await saveShard(folder, scored, about, results.problemBatches());
  terminal.stderr.write(
    `Saved shard ${shard.index}/${shard.count} (${counted(scored.files.length, "file")}). Give all the shards' folders to forescore summarise.\n`,
  );
  return finish(results, [{ problems: [], join: {} }], flags, terminal);
}

async function showEach(results: LoadedResults, flags: Flags, terminal: Terminal): Promise<number> {
  const scores = oneTable(results);
  const frame = toFrame(scores);
  await printTable(frame, () => printScores(frame, scores.metrics), flags, terminal);
  return finish(results, frame.length > 0 ? [{ problems: [], join: notesOf(scores).schema }] : [], flags, terminal);
}

export const action: Action = async (paths, flags, terminal) => {
  const { out, shard, slurm } = flags;
  if (slurm === undefined) refuseOptions(flags, ["sbatch", "sbatch_merge", "dry_run"], "a run without --slurm");
  else refuseOptions(flags, slurmOptions("refused"), "a run with --slurm");
  if (flags.each) refuseOptions(flags, RANKING_OPTIONS, "--each, which ranks nothing");
  checkIntervalFlags(flags);
  if (paths.length > 1) refuseOptions(flags, ["slurm"], "several inputs");
  const inputs: Input[] = [];
  for (const path of paths) inputs.push(await openInput(path, flags, terminal.stdin));
  const input = await asOneInput(inputs, flags);
  const save = out === undefined ? undefined : saver(out, [input], flags);
  if (shard && out !== undefined) return saveOneShard(input, shard, flags, terminal);
  checkRanking(input, flags);
  if (slurm !== undefined) {
    const [hub, folder] = hubAndFolder("--slurm", input, flags);
    await submit(hub, slurm, folder, flags, terminal);
    return 0;
  }
  if (shard)
    terminal.stderr.write(
      `These are the files of shard ${shard.index}/${shard.count} alone. Save each shard with --out to merge them.\n`,
    );
  const coverage = out !== undefined && namesFolder(out);
  const results = await whileScoring([input], { ...flags, coverage }, terminal, (options) =>
    scoreInput(input, options),
  );
  await save?.(results);
  return (flags.each ? showEach : showLeaderboard)(results, flags, terminal);
};
