import type { Hub } from "@forescore/frames/files";
import { counted, ForescoreError } from "@forescore/frames/tables";
import { oneTable } from "../../node/saved-results.js";
import { mergeOwn, scoreHubFiles } from "../../node/score-hub.js";
import { saveShard } from "../../node/shard-folder.js";
import { fingerprint, type Shard } from "../../node/shard-plan.js";
import { streamOf } from "../../results/results.js";
import type { Flags } from "../flags.js";
import { type Input, openInput, refuseFlags } from "../input.js";
import { finish, printTable } from "../print/results.js";
import { printScores } from "../print/tables.js";
import type { Action } from "../program.js";
import { scoreInput, withProgress } from "../results.js";
import { namesFolder, saver } from "../save.js";
import { submit } from "../slurm.js";
import type { Terminal } from "../terminal.js";
import { checkRankingFlags, showLeaderboard } from "./summarise.js";

/** The hub and the folder that --shard or --slurm works with. */
function hubAndFolder(flag: string, input: Input, { out }: Flags): [Hub, string] {
  if (input.kind !== "hub" || input.path === "-")
    throw new ForescoreError("usage", `${flag} splits a hub's files. Give a hub's folder.`);
  if (out === undefined || !namesFolder(out))
    throw new ForescoreError("usage", `${flag} saves to a folder. Name one with --out.`);
  return [input.hub, out];
}

/** A ranking of some of the files would mislead, so a shard that is saved prints none. */
async function saveOneShard(hub: Hub, folder: string, shard: Shard, flags: Flags, terminal: Terminal): Promise<number> {
  const about = { shard, fingerprint: fingerprint(hub, flags) };
  const scored = await withProgress({ ...flags, coverage: true }, terminal, (options) => scoreHubFiles(hub, options));
  const { problems } = mergeOwn(scored, hub, shard);
  await saveShard(folder, scored, about, problems);
  terminal.stderr.write(
    `Saved shard ${shard.index}/${shard.count} (${counted(scored.files.length, "file")}). Give all the shards' folders to forescore summarise.\n`,
  );
  return finish(problems, true, flags, terminal);
}

export const action: Action = async ([path], flags, terminal) => {
  const { out, shard, slurm } = flags;
  if (slurm === undefined) refuseFlags(flags, ["sbatch", "dryRun"], "a run without --slurm");
  else refuseFlags(flags, ["shard", "each"], "a run with --slurm");
  if (flags.each) refuseFlags(flags, ["by", "metric", "baseline", "intervals"], "--each, which ranks nothing");
  checkRankingFlags(flags);
  const input = await openInput(path, flags, terminal);
  const save = out === undefined ? undefined : saver(out, [input], flags);
  if (slurm !== undefined) {
    const [hub, folder] = hubAndFolder("--slurm", input, flags);
    submit(hub, slurm, folder, flags, terminal);
    return 0;
  }
  if (shard && out !== undefined) return saveOneShard(...hubAndFolder("--shard", input, flags), shard, flags, terminal);
  if (shard)
    terminal.stderr.write(
      `These are the files of shard ${shard.index}/${shard.count} alone. Save each shard with --out to merge them.\n`,
    );
  const results = await scoreInput(input, { ...flags, coverage: out !== undefined && namesFolder(out) }, terminal);
  await save?.(streamOf(results));
  if (!flags.each) return showLeaderboard(streamOf(results), flags, terminal);
  const { frame, metrics } = oneTable(results);
  await printTable(frame, () => printScores(frame, metrics), flags, terminal);
  return finish(results.problems, frame.length > 0, flags, terminal);
};
